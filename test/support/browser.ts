import type { Browser, BrowserContext } from 'playwright-core'
import { afterAll, beforeAll } from 'vitest'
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
