import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core'
import { findChromium, noChromium } from '../../scripts/chromium.mjs'

/** Starts a headless Chromium that makes no requests of its own. Close it when done. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error(noChromium)
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...args,
    ],
  })
}

export interface WatchedPage {
  page: Page
  /** Console errors, console warnings and uncaught exceptions, in order. */
  problems: string[]
}

/** Opens a tab. Tabs of one context share their storage; a tab of a browser has its own. */
export async function openPage(
  parent: Browser | BrowserContext,
  url?: string,
): Promise<WatchedPage> {
  const page = await parent.newPage()
  const problems: string[] = []
  page.setDefaultTimeout(120_000)
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.message}`))
  page.on('console', (message) => {
    const type = message.type()
    if (type === 'error' || type === 'warning') problems.push(`${type}: ${message.text()}`)
  })
  if (url) await page.goto(url)
  return { page, problems }
}
