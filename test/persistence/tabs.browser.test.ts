import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { findChromium, noChromium } from '../../scripts/chromium.mjs'
import { openPage } from '../support/chromium.js'
import { serveDirectory, type TestServer } from '../support/server.js'
import { bundle } from './bundle.js'
import type { Exposed } from './fixtures/page.js'

// The page's globals, for the functions that run in it.
declare const store: Exposed['store']
declare const log: Exposed['log']

let site: string
let server: TestServer
let browser: Browser
let context: BrowserContext
let problems: string[][]

beforeAll(async () => {
  site = mkdtempSync(join(tmpdir(), 'duetto-tabs-'))
  await bundle('page.ts', site)
  writeFileSync(join(site, 'index.html'), '<script type="module" src="main.mjs"></script>')
  writeFileSync(join(site, 'away.html'), 'Away')
  server = await serveDirectory(site)
  const executablePath = findChromium()
  if (!executablePath) throw new Error(noChromium)
  browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
    // Playwright turns off the cache that Back uses in a real browser.
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  })
})
afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(site, { recursive: true })
})
beforeEach(async () => {
  context = await browser.newContext()
  problems = []
})
afterEach(async () => {
  await context.close()
  expect(problems.flat()).toEqual([])
})

async function tab(query = '') {
  const opened = await openPage(context, `${server.url}/${query}`)
  problems.push(opened.problems)
  await opened.page.evaluate(() => store.settled())
  return opened.page
}

const stateOf = (page: Page) => page.evaluate(() => store.settled().then(() => store.snapshot()))
const eventually = (page: Page) => expect.poll(() => stateOf(page), { timeout: 30_000 })
/** Any write that the page has in mind is made before it is counted. */
const logOf = (page: Page) => page.evaluate(() => store.actions.flush().then(() => log))

describe.each([
  ['localStorage', ''],
  ['IndexedDB', '?indexed'],
])('%s', (_, query) => {
  test('state comes back after a reload, with its types', async () => {
    const page = await tab(query)
    await page.evaluate(() => store.actions.setSeen(new Date(5)))
    await logOf(page)
    await page.reload()
    expect(await stateOf(page)).toMatchObject({ seen: new Date(5) })
    expect(await logOf(page)).toMatchObject({ errors: [], writes: 0 })
  })

  test('two tabs follow each other, with no echo', async () => {
    const [first, second] = [await tab(query), await tab(query)]
    await first.evaluate(() => store.actions.setTheme('dark'))
    await eventually(second).toMatchObject({ theme: 'dark' })
    await second.evaluate(() => store.actions.note('hello'))
    await eventually(first).toMatchObject({ theme: 'dark', notes: ['hello'] })
    for (const page of [first, second]) {
      expect(await logOf(page)).toMatchObject({ errors: [], writes: 1 })
    }
    await first.evaluate(() => store.actions.clearSaved())
    await eventually(second).toMatchObject({ theme: 'light', notes: [] })
  })

  test('an action at the very start is added to what was saved', async () => {
    const first = await tab(`${query}#A`)
    await logOf(first)
    await first.close()
    await logOf(await tab(`${query}#B`))
    expect(await stateOf(await tab(query))).toMatchObject({ notes: ['A', 'B'] })
  })
})

test.each([
  ['just before', () => (store.actions.setToken(''), location.assign('away.html'))],
  [
    'in a pagehide handler while',
    () => (addEventListener('pagehide', () => store.actions.setToken('')), location.reload()),
  ],
])('a token cleared %s the page is left stays cleared', async (_, clearAndLeave) => {
  const page = await tab()
  await page.evaluate(() => store.actions.setToken('secret'))
  await logOf(page)
  // With no timers, only the leaving itself can save.
  await page.evaluate(() => void (window.setTimeout = (() => 1) as never))
  await Promise.all([page.waitForEvent('load'), page.evaluate(clearAndLeave)])
  await page.goto(server.url)
  expect(await stateOf(page)).toMatchObject({ token: '' })
})

test('an unrelated key changes nothing, and clearing the storage gives the defaults', async () => {
  const [page, other] = [await tab(), await tab('?alone')]
  await page.evaluate(() => store.actions.setToken('secret'))
  await logOf(page)
  const heard = await page.evaluateHandle(() => ({
    event: new Promise((resolve) => addEventListener('storage', () => resolve(0))),
  }))
  await other.evaluate(() => localStorage.setItem('unrelated', 'not JSON'))
  await heard.evaluate(({ event }) => event)
  expect(await stateOf(page)).toMatchObject({ token: 'secret' })
  expect(await stateOf(other), 'a tab with sync off').toMatchObject({ token: '' })

  await other.evaluate(() => localStorage.clear())
  await eventually(page).toMatchObject({ token: '' })
  expect(await logOf(page)).toMatchObject({ errors: [], writes: 1 })
  expect(await page.evaluate(() => localStorage.length)).toBe(0)
})

test('Back to a cached page shows current data', async () => {
  const [page, other] = [await tab(), await tab()]
  await page.goto(`${server.url}/away.html`)
  await other.evaluate(() => store.actions.setTheme('dark'))
  await logOf(other)
  await page.waitForFunction(() => localStorage.getItem('app')?.includes('dark'))

  // A page from the cache has no load event for Playwright to wait for.
  const session = await context.newCDPSession(page)
  const read = async (expression: string) =>
    (await session.send('Runtime.evaluate', { expression, returnByValue: true })).result.value
  await read('history.back()')
  await expect.poll(() => read('window.log?.restored'), { timeout: 30_000 }).toBe(true)
  expect(await read('[store.state.theme, log.writes, log.errors]')).toEqual(['dark', 0, []])
})

test('a full localStorage is reported, and the save lands once there is room', async () => {
  const page = await tab()
  const failure = await page.evaluate(() => {
    localStorage.setItem('ballast', 'x'.repeat(4_000_000))
    store.actions.note('y'.repeat(2_000_000))
    return store.actions.flush().catch((error) => error.name)
  })
  expect(failure).toBe('QuotaExceededError')
  await page.evaluate(() => localStorage.removeItem('ballast'))
  expect((await logOf(page)).errors).toHaveLength(1)
  await page.reload()
  expect(await page.evaluate(() => store.state.notes[0]!.length)).toBe(2_000_000)
})
