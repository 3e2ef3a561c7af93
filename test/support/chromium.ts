import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type Browser, type BrowserContext, type Page } from 'playwright-core'

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe']

/** The browser named by `CHROMIUM_PATH`, or else the first on `PATH`. Throws if there is none. */
export function findChromium(env = process.env): string {
  if (env.CHROMIUM_PATH) {
    if (existsSync(env.CHROMIUM_PATH)) return env.CHROMIUM_PATH
    throw new Error(`CHROMIUM_PATH is ${env.CHROMIUM_PATH}, but there is no such file.`)
  }
  const directories = (env.PATH ?? '').split(delimiter).filter(Boolean)
  const found = commands
    .flatMap((command) => directories.map((directory) => join(directory, command)))
    .find((file) => existsSync(file))
  if (found) return found
  throw new Error(
    'Browser tests need Chromium, and there is none on PATH. ' +
      'Install it, or set CHROMIUM_PATH to a Chromium or Chrome executable.',
  )
}

/** Starts a headless Chromium that makes no requests of its own. Close it when done. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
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
  page.setDefaultTimeout(60_000)
  page.on('pageerror', (error) => problems.push(`uncaught: ${error.message}`))
  page.on('console', (message) => {
    const type = message.type()
    if (type === 'error' || type === 'warning') problems.push(`${type}: ${message.text()}`)
  })
  if (url) await page.goto(url)
  return { page, problems }
}
