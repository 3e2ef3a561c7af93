import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { findChromium, noChromium } from '../../scripts/chromium.mjs'
import { serveDirectory, type TestServer } from '../support/server.js'
import { bundle } from './bundle.js'
import type { Exposed } from './fixtures/rows-page.js'

// The page's globals, for the functions that run in it.
declare const store: Exposed['store']
declare const errors: Exposed['errors']

let site: string
let server: TestServer
let browser: Browser
let context: BrowserContext

beforeAll(async () => {
  site = mkdtempSync(join(tmpdir(), 'duetto-writers-'))
  await bundle('rows-page.ts', site)
  writeFileSync(join(site, 'index.html'), '<script type="module" src="main.mjs"></script>')
  server = await serveDirectory(site)
  const executablePath = findChromium()
  if (!executablePath) throw new Error(noChromium)
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking']
  browser = await chromium.launch({ executablePath, args })
})
afterAll(async () => {
  await browser?.close()
  await server?.close()
  rmSync(site, { recursive: true })
})
beforeEach(async () => void (context = await browser.newContext()))
afterEach(() => context.close())

const idsOf = (page: Page) =>
  page.evaluate(() => store.settled().then(() => store.snapshot().rows.map(({ id }) => id)))

async function tab(query: string) {
  const page = await context.newPage()
  await page.goto(`${server.url}/${query}`)
  await idsOf(page)
  return page
}

test.each([
  ['localStorage', ''],
  ['IndexedDB', '?indexed'],
  ['IndexedDB without Web Locks', '?indexed&unlocked'],
])('two tabs that edit at once on %s keep every edit', async (_, query) => {
  const tabs = [await tab(query), await tab(query)]
  const start = Date.now() + 500
  const edit = async ({ name, at }: { name: number; at: number }) => {
    await new Promise((resolve) => setTimeout(resolve, at - Date.now()))
    for (let index = 0; index < 40; index++) {
      store.actions.add(`${name}-${index}`)
      if (index % 2) store.actions.remove(`${name}-${index - 1}`)
      await new Promise((resolve) => setTimeout(resolve, 2))
    }
  }
  await Promise.all(tabs.map((page, name) => page.evaluate(edit, { name, at: start })))

  const kept = [0, 1].flatMap((name) =>
    Array.from({ length: 20 }, (__, half) => `${name}-${half * 2 + 1}`),
  )
  const sorted = async (page: Page) => (await idsOf(page)).sort()
  for (const page of tabs)
    await expect.poll(() => sorted(page), { timeout: 20_000 }).toEqual(kept.sort())
  const agree = async () => new Set((await Promise.all(tabs.map(idsOf))).map(String)).size
  await expect.poll(agree, { timeout: 20_000 }).toBe(1)
  expect(await sorted(await tab(query))).toEqual(kept)
  for (const page of tabs) expect(await page.evaluate(() => errors)).toEqual([])
})

test.each([
  ['localStorage', ''],
  ['IndexedDB', '?indexed'],
  ['IndexedDB whose reads outlast the page', '?indexed&slow'],
])('edits just before a reload are kept on %s, five times of five', async (_, query) => {
  const page = await tab(query)
  const kept: string[] = []
  for (let round = 0; round < 5; round++) {
    const editAndReload = async (id: number) => {
      store.actions.add(`passing-${id}`)
      await new Promise((resolve) => setTimeout(resolve, id))
      store.actions.remove(`passing-${id}`)
      store.actions.add(`last-${id}`)
      location.reload()
    }
    const loaded = page.waitForEvent('load')
    // The reload may overtake the answer, which then never comes.
    await page.evaluate(editAndReload, round).catch((error) => {
      if (!/context was destroyed|navigat/.test(String(error))) throw error
    })
    await loaded
    kept.push(`last-${round}`)
    expect(await idsOf(page)).toEqual(kept)
  }
  await page.evaluate(() => (store.actions.remove('last-4'), store.actions.flush()))
  await page.reload()
  expect(await idsOf(page), 'what was set aside is taken in only once').toEqual(kept.slice(0, 4))
})
