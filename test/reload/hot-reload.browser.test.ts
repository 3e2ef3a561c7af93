import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { createApp, frameworks, linkPackage } from '../support/app.js'
import { forkServer } from '../support/server.js'
import { sharedChromium } from '../support/browser.js'
import { temporaryDirectory } from '../support/temporary.js'

const openTab = sharedChromium()

// The page's buttons, in order. Each counts in a store of its own, and to a number of its own, so
// that a store which took another's state would show.
const [provided, piped, shared, local, owning, otherLocal, wrapped] = [0, 1, 2, 3, 4, 5, 6]
const kept = [1, 2, 3, 4, 5, 6, 7]

// Each test edits the app further, as a developer would.
describe.each(frameworks)('$name, against a Vite dev server', (framework) => {
  const directory = temporaryDirectory()
  let server, page, problems

  async function edit(file, before, after) {
    // Vite's watcher drops a change that follows another within 50 ms.
    await sleep(100)
    const text = readFileSync(join(directory, file), 'utf8')
    expect(text).toMatch(before)
    writeFileSync(join(directory, file), text.replace(before, after))
  }

  const labels = () => page.locator('button').allTextContents()
  const counts = async () => (await labels()).map((label) => Number(/\d+/.exec(label)))
  const shows = (index, text) => expect.poll(async () => (await labels())[index]).toContain(text)

  /** Clicks each button as often as the list says. */
  const click = (times) =>
    page.$$eval(
      'button',
      (buttons, times) => {
        buttons.forEach((button, index) => {
          for (let done = 0; done < times[index]; done++) button.click()
        })
      },
      times,
    )

  beforeAll(async () => {
    await createApp(directory, join(import.meta.dirname, 'app'), framework)
    linkPackage(directory, 'vite', framework.plugin.home)
    server = await forkServer('dev-server.js', directory)
    ;({ page, problems } = await openTab(server.url))
    await page.waitForSelector('button')
    await page.evaluate(() => (window.firstLoad = true))
  })

  afterEach(async () => {
    expect(await page.evaluate(() => window.firstLoad), 'The page reloaded').toBe(true)
    expect(problems.splice(0)).toEqual([])
  })

  afterAll(async () => {
    await page?.close()
    await server?.close()
  })

  test('each store counts by itself', async () => {
    await click(kept)
    await expect.poll(counts).toEqual(kept)
  })

  test.each([
    ['a component', 'provided.tsx', [provided], 'old', 'new'],
    ["a pipeline's view", 'piped.tsx', [piped], 'old', 'new'],
    ["a component that reads a module's store", 'shared.tsx', [shared], 'old', 'new'],
    ['a component with a local store', 'local.tsx', [local, otherLocal], 'old', 'new'],
    ['the view of a pipeline with a local store', 'owning.tsx', [owning], 'old', 'new'],
    ['a component inside withProvider', 'wrapped.tsx', [wrapped], 'old', 'new'],
    ["a pipeline's stage", 'logic.ts', [piped, owning], 'stage', 'step'],
  ])(
    'editing %s shows the new code, with the state kept',
    async (_, file, buttons, before, after) => {
      await edit(file, before, after)
      for (const index of buttons) await shows(index, after)
      expect(await counts()).toEqual(kept)
    },
  )

  test('adding a stage to a pipeline keeps the state', async () => {
    await edit(
      'logic.ts',
      /\.with\(derive.*/,
      `.with(derive('word', () => 'added'))
       .with(derive('text', ({ counter, word }) => word + ' ' + counter.state.label))`,
    )
    for (const index of [piped, owning]) await shows(index, 'added')
    expect(await counts()).toEqual(kept)
  })

  test('editing the parent of them all, and a list of its providers, keeps the state', async () => {
    await edit('app.tsx', /old([^]*?)\[counter\]/, 'new$1[extra, counter]')
    await expect.poll(() => page.textContent('h1')).toBe('new')
    expect(await counts()).toEqual(kept)
  })

  test('editing a model keeps the state, adds its new key and runs its new action', async () => {
    await edit(
      'counter.ts',
      /\{ count: 0 \}[^]*\+= 1/,
      `{ count: 0, step: 10 })
        .computed({ label: (state) => 'total ' + state.count })
        .actions({ add(state) { state.count += state.step`,
    )
    for (const index of kept.keys()) await shows(index, 'total')
    expect(await counts()).toEqual(kept)

    await click(kept.map(() => 1))
    await expect.poll(counts).toEqual(kept.map((count) => count + 10))
  })
})
