import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { createApp, frameworks, linkPackage } from '../support/app.js'
import { forkServer } from '../support/server.js'
import { launchChromium, openPage } from '../support/chromium.js'
import { temporaryDirectory } from '../support/temporary.js'

let browser

beforeAll(async () => {
  browser = await launchChromium()
})

afterAll(() => browser?.close())

// The three buttons count in a provided store, a provided store behind a pipeline, and a store
// that a module made. Each test edits the app further, as a developer would.
describe.each(frameworks)('$name, against a Vite dev server', (framework) => {
  const directory = temporaryDirectory()
  let server, page, problems

  function edit(file, before, after) {
    const text = readFileSync(join(directory, file), 'utf8')
    expect(text).toMatch(before)
    writeFileSync(join(directory, file), text.replace(before, after))
  }

  const eventually = (read) => expect.poll(read, { timeout: 30_000 })
  const labels = () => page.locator('button').allTextContents()
  const counts = async () => (await labels()).map((label) => Number(/\d+/.exec(label)))
  const shows = (index, text) => eventually(async () => (await labels())[index]).toContain(text)

  async function clickEach() {
    for (const button of await page.locator('button').all()) await button.click()
  }

  beforeAll(async () => {
    await createApp(directory, join(import.meta.dirname, 'app'), framework)
    linkPackage(directory, 'vite', framework.plugin.home)
    server = await forkServer('dev-server.js', directory)
    ;({ page, problems } = await openPage(browser, server.url))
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

  test('counts to three', async () => {
    for (let round = 0; round < 3; round++) await clickEach()
    await eventually(counts).toEqual([3, 3, 3])
  })

  test.each([
    ['a component', 'provided.tsx', 0, 'old', 'new'],
    ["a pipeline's view", 'piped.tsx', 1, 'old', 'new'],
    ["a pipeline's stage", 'logic.ts', 1, 'stage', 'step'],
    ["a component that reads a module's store", 'shared.tsx', 2, 'old', 'new'],
  ])(
    'editing %s shows the new code, with the state kept',
    async (_, file, index, before, after) => {
      edit(file, before, after)
      await shows(index, after)
      expect(await counts()).toEqual([3, 3, 3])
    },
  )

  test('editing the component that holds the providers keeps their state', async () => {
    edit('app.tsx', 'old', 'new')
    await eventually(() => page.textContent('h1')).toBe('new')
    expect(await counts()).toEqual([3, 3, 3])
  })

  test('editing a model keeps the state, adds its new key and runs its new action', async () => {
    edit(
      'counter.ts',
      /\{ count: 0 \}[^]*\+= 1/,
      `{ count: 0, step: 10 })
        .computed({ label: (state) => 'total ' + state.count })
        .actions({ add(state) { state.count += state.step`,
    )
    for (const index of [0, 1, 2]) await shows(index, 'total')
    expect(await counts()).toEqual([3, 3, 3])

    await clickEach()
    await eventually(counts).toEqual([13, 13, 13])
  })
})
