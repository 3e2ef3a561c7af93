import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../../../test/support/chromium.js'
import { sourceAliases } from '../../../test/support/project.js'
import { serveDirectory } from '../../../test/support/server.js'
import { temporaryDirectory, writeFiles } from '../../../test/support/temporary.js'

const directory = temporaryDirectory()
let browser, server

beforeAll(async () => {
  cpSync(join(import.meta.dirname, 'fixtures/settings.json'), join(directory, 'settings.json'))
  writeFiles(directory, {
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': `
      import { createStore, persist, settings } from 'duetto'
      import schema from './settings.json'
      window.reports = []
      window.store = createStore(settings(schema).with(persist({ key: 'deck' })), {
        onError: (error) => reports.push(error.message),
      })`,
  })
  await build({
    root: directory,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
  })
  server = await serveDirectory(join(directory, 'dist'))
  browser = await launchChromium()
})

afterAll(() => Promise.all([browser?.close(), server?.close()]))

async function openTab() {
  const { page, problems } = await openPage(browser, server.url)
  onTestFinished(() => page.close())
  const reload = async () => {
    await page.reload()
    expect(problems).toEqual([])
    return page.evaluate('({ state: store.snapshot(), reports })')
  }
  return { page, reload }
}

test('settings come back from localStorage after a reload', async () => {
  const { page, reload } = await openTab()
  await page.evaluate(`store.actions.setFontSize(2); store.actions.setCaptionLanguage('pa')`)
  expect(await reload()).toMatchObject({
    state: { fontSize: 2, captionLanguage: 'pa', autoplayDelay: 10 },
    reports: [],
  })
})

test('a saved value that is no longer valid falls back alone, and is reported', async () => {
  const { page, reload } = await openTab()
  const saved = JSON.stringify({ format: 1, version: 0, state: { fontSize: 7, autoplayDelay: 3 } })
  await page.evaluate((text) => localStorage.setItem('deck', text), saved)
  expect(await reload()).toMatchObject({
    state: { fontSize: 1.2, autoplayDelay: 3 },
    reports: [expect.stringContaining('"font-size"')],
  })
})
