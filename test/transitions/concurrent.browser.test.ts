// The ten properties of concurrent rendering: eight of tearing, one of time slicing, one of branching.
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { buildApp, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory } from '../support/temporary.js'

const openTab = sharedChromium()
const directory = temporaryDirectory()
const ROWS = 30
let server

beforeAll(async () => {
  const react = frameworks.find(({ name }) => name === 'React 19')
  await createApp(directory, join(import.meta.dirname, 'app'), react)
  await buildApp(directory, react)
  server = await serveDirectory(join(directory, 'dist'))
})

afterAll(() => server?.close())

async function open(query = '') {
  const { page, problems } = await openTab(server.url + query)
  onTestFinished(async () => {
    await page.close()
    expect(problems).toEqual([])
  })
  await page.waitForSelector('main', { state: 'attached' })
  await page.evaluate(() => {
    window.click = (id) => document.getElementById(id).click()
    window.counts = () => [...document.querySelectorAll('output')].map((each) => +each.textContent)
    /** Resolves in the first pause of the next slow render. */
    window.midRender = async () => {
      const before = report.slowRenders
      while (report.slowRenders === before) await new Promise((resolve) => setTimeout(resolve))
    }
  })
  const allShow = (count) =>
    expect.poll(() => page.evaluate(() => counts())).toEqual(Array(ROWS + 1).fill(count))
  return { page, allShow, click: (...ids) => page.evaluate((all) => all.forEach(click), ids) }
}

describe.each([
  ['useTransition', 'showPlain', 'addInTransition'],
  ['useDeferredValue', 'showDeferred', 'add'],
])('with %s', (_name, showRows, add) => {
  test('updates tear neither while they render nor in the end', async () => {
    const { page, click, allShow } = await open()
    await click(showRows)
    await allShow(0)
    await page.evaluate(async (id) => {
      for (let times = 0; times < 3; times++) {
        const rendering = midRender()
        click(id)
        await rendering
      }
    }, add)
    await allShow(3)
    expect(await page.evaluate(() => report.torn)).toEqual([])
  })

  test('a mount tears neither while it renders nor in the end', async () => {
    const { page, click, allShow } = await open()
    await click('addMidRender', showRows)
    await allShow(3)
    expect(await page.evaluate(() => report)).toMatchObject({ torn: [], changedMidRender: true })
  })
})

test('the render of a transition can be interrupted', async () => {
  const { page, click, allShow } = await open()
  await click('showPlain')
  await allShow(0)
  const pause = await page.evaluate(async () => {
    const before = report.slowRenders
    const rendering = midRender()
    click('addInTransition')
    await rendering
    return { rendered: report.slowRenders - before, shown: counts(), newest: store.state.count }
  })
  expect(pause.rendered).toBeLessThan(ROWS)
  expect(pause).toMatchObject({ shown: Array(ROWS + 1).fill(0), newest: 1 })
  await allShow(1)
})

test('state can branch', async () => {
  const { page, click, allShow } = await open()
  await click('showPlain', 'add')
  await allShow(1)
  const branched = await page.evaluate(async () => {
    for (let times = 0; times < 2; times++) {
      const rendering = midRender()
      click('addInTransition')
      await rendering
    }
    const pending = [document.querySelector('main').ariaBusy, counts()[0]]
    click('double')
    await undefined
    return { pending, shown: counts() }
  })
  expect(branched).toEqual({ pending: ['true', 1], shown: Array(ROWS + 1).fill(2) })
  await allShow(6)
  expect(await page.evaluate(() => report.torn)).toEqual([])
})

test.each([
  ['addInTransition', 1],
  ['add', 0],
])('<ViewTransition> animates %s %i times', async (id, times) => {
  const { page, click } = await open('?animated')
  await click(id)
  await expect
    .poll(() => page.evaluate(() => [counts(), report.viewTransitions]))
    .toEqual([[1], times])
})
