import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { buildApp, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory } from '../support/temporary.js'

const openTab = sharedChromium()

describe.each(frameworks.filter(({ kind }) => kind === 'react'))('$name', (framework) => {
  const directory = temporaryDirectory()
  let server

  beforeAll(async () => {
    await createApp(directory, join(import.meta.dirname, 'tearing'), framework)
    await buildApp(directory, framework)
    server = await serveDirectory(join(directory, 'dist'))
  })

  afterAll(() => server?.close())

  /** Renders 50 slow readers concurrently, while the store changes. */
  async function renderReaders(query) {
    const { page, problems } = await openTab(`${server.url}?${new URLSearchParams(query)}`)
    onTestFinished(() => page.close())
    await page.click('button')
    await page.waitForSelector('ul[data-next=true]')
    const { tornCommits, changedMidRender } = await page.evaluate(() => window.report)
    expect(changedMidRender).toBe(true)
    expect(problems).toEqual([])
    return { tornCommits, shown: await page.textContent('ul') }
  }

  describe.each(['useTransition', 'useDeferredValue'])('under %s', (through) => {
    test.each(['mount', 'update', 'first read'])('no commit tears on %s', async (moment) => {
      expect(await renderReaders({ through, moment })).toEqual({
        tornCommits: [],
        shown: '1'.repeat(50),
      })
    })

    test('a naive subscription does tear', async () => {
      const { tornCommits } = await renderReaders({ through, moment: 'mount', naive: true })
      expect(tornCommits[0]).toMatch(/^0+1+$/)
    })
  })
})
