import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildApp, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory } from '../support/temporary.js'

const openTab = sharedChromium()
const apps = temporaryDirectory()

test.each(frameworks)("in $name, a row's input keeps its caret and focus", async (framework) => {
  const directory = join(apps, framework.kind + framework.major)
  await createApp(directory, join(import.meta.dirname, 'inputs'), framework)
  await buildApp(directory, framework)
  const server = await serveDirectory(join(directory, 'dist'))
  onTestFinished(() => server.close())
  const { page, problems } = await openTab(server.url)
  const input = await page.waitForSelector('#row-2')
  const values = () => page.$$eval('input', (all) => all.map((it) => it.value).join())
  const caret = () => input.evaluate((it) => it === document.activeElement && it.selectionStart)

  await input.focus()
  for (const key of ['End', 'ArrowLeft', '-', '-']) await page.keyboard.press(key)
  expect(await page.evaluate(() => store.state.rows[1].label)).toBe('tw--o')

  for (const [action, expected] of [
    ['sort', 'three,tw--o,one'],
    ['filter', 'three,tw--o'],
    ['push', 'three,tw--o,four'],
    ['reconcile', 'drei,tw--o,five'],
  ]) {
    await page.evaluate((name) => store.dispatch(name), action)
    await expect.poll(values).toBe(expected)
    expect(await caret(), action).toBe(4)
  }
  expect(problems).toEqual([])
})
