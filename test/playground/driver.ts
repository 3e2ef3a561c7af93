import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchChromium, openPage } from '../support/chromium.js'
import { root } from '../support/project.js'
import { run } from '../support/run.js'
import { serveDirectory, type TestServer } from '../support/server.js'

const vite = join(root, 'node_modules/vite/bin/vite.js')

/** Retries until the text of the elements, in order, is as expected. */
export const expectText = (locator: Locator, ...texts: string[]): Promise<void> =>
  expect.poll(() => locator.allTextContents(), { timeout: 30_000 }).toEqual(texts)

export const button = (parent: Page | Locator, name: string): Locator =>
  parent.getByRole('button', { name, exact: true })

/** A tab, with the parts of the page that every example has. */
export function partsOf(page: Page) {
  const pane = (voice: string) => page.locator(`.pane[data-voice=${voice}]`)
  return {
    page,
    pane,
    react: pane('react'),
    solid: pane('solid'),
    events: page.locator('.events li button'),
    state: page.locator('[aria-label=State]'),
    thunks: page.locator('.thunks li'),
    /** Expects the same text in both panes. */
    async expectBoth(selector: string, ...texts: string[]) {
      await expectText(pane('react').locator(selector), ...texts)
      await expectText(pane('solid').locator(selector), ...texts)
    },
  }
}

/**
 * Builds the playground and serves it from a subfolder, as static files. Returns a function that
 * opens an example in a new tab. A test fails if a tab logs a problem or asks another origin.
 */
export function usePlayground() {
  let directory: string
  let server: TestServer
  let browser: Browser
  let context: BrowserContext | undefined
  const logs: string[][] = []

  beforeAll(async () => {
    directory = await mkdtemp(join(tmpdir(), 'duetto-playground-'))
    const outDir = join(directory, 'site')
    await run(process.execPath, [vite, 'build', 'playground', '--outDir', outDir], { cwd: root })
    server = await serveDirectory(directory)
    browser = await launchChromium()
  }, 180_000)

  afterEach(async () => {
    await context?.close()
    context = undefined
    expect(logs.splice(0).flat()).toEqual([])
  })

  afterAll(async () => {
    await browser?.close()
    await server?.close()
    await rm(directory, { recursive: true, force: true })
  })

  return async function open(slug: string, options?: BrowserContextOptions) {
    context ??= await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options })
    const { page, problems } = await openPage(context)
    logs.push(problems)
    page.on('request', (request) => {
      if (!request.url().startsWith(server.url)) problems.push(`request: ${request.url()}`)
    })
    await page.clock.install()
    await page.goto(`${server.url}/site/${slug && `#/${slug}`}`)
    await page.locator('.pane[data-voice=react] .pane-body > *').first().waitFor()
    return partsOf(page)
  }
}

/** Stops the page's clock, so that its pretend network answers only when the test says so. */
export async function pauseClock(page: Page): Promise<void> {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 600_000)
}
