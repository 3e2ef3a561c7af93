import type { Browser, BrowserContext } from 'playwright-core'
import { afterAll, beforeAll, expect } from 'vitest'
import { launchChromium, openPage, type WatchedPage } from './chromium.js'

/**
 * Runs one Chromium window for a file's tests, and returns the function that opens a tab in it.
 * The tabs share their storage; a window for each would cost twice the time.
 */
export function sharedChromium(): (url?: string) => Promise<WatchedPage> {
  let browser: Browser
  let context: BrowserContext
  beforeAll(async () => {
    browser = await launchChromium()
    context = await browser.newContext()
    // The window closes with its last tab.
    await context.newPage()
  })
  afterAll(() => browser?.close())
  return (url) => openPage(context, url)
}

/** Like `expect`, but reads again until the assertion holds, and allows for a busy machine. */
export function eventually<T>(read: () => T) {
  return expect.poll(read, { timeout: 90_000 })
}
