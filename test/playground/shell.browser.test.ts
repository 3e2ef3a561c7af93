import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import axe from 'axe-core'
import type { Locator, Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { root } from '../support/project.js'
import { button, expectText, usePlayground } from './driver.js'

const open = usePlayground()
const slugs = ['cart', 'search', 'notes', 'settings', 'table', 'islands', 'layout']

async function seriousFindings(page: Page) {
  await page.evaluate(axe.source)
  // The table's other 99 blocks repeat its first.
  await page.evaluate(() =>
    document.querySelectorAll('tbody + tbody').forEach((rows) => rows.remove()),
  )
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()')
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))
}

describe.each(slugs)('the %s page', (slug) => {
  test('shows its real files, and has no serious axe findings in either theme or width', async () => {
    const { page } = await open(slug)
    expect(await seriousFindings(page)).toEqual([])

    const folder = join(root, 'playground/examples', slug)
    const files = (await readdir(folder)).filter((file) => file !== 'index.ts')
    const tabs = page.locator('[role=tab]')
    expect((await tabs.allTextContents()).toSorted()).toEqual(files.toSorted())
    for (const file of files) {
      await page.getByRole('tab', { name: file, exact: true }).click()
      const shown = await page.getByRole('tabpanel', { name: file, exact: true }).textContent()
      expect(shown).toBe(await readFile(join(folder, file), 'utf8'))
    }

    await page.emulateMedia({ colorScheme: 'dark' })
    await page.setViewportSize({ width: 360, height: 740 })
    await page.locator('html[data-theme=dark]').waitFor()
    expect(await seriousFindings(page)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  })
})

test('the inspector logs events, and steps both panes back and forth', async () => {
  const { page, react, solid, events, state, expectBoth } = await open('cart')
  await button(react, 'Add Metronome').click()
  await button(solid, 'Add Amber rosin').click()
  await expectText(events, 'start', 'add("metronome", 1)', 'add("rosin", 1)')
  await expectText(page.locator('.events [data-voice=solid]'), 'add("rosin", 1)')
  await expectText(state.getByText('total:'), 'total: 59')

  await button(page, 'Step back').click()
  await expectBoth('.stepper output', '1', '0', '1')
  await expectText(state.getByText('total:'), 'total: 47')
  expect(await seriousFindings(page)).toEqual([])
  await events.first().click()
  await expectBoth('.stepper output', '1', '0', '0')
  await button(page, 'Now').click()
  await expectBoth('.stepper output', '2', '0', '1')

  await button(page, 'Step back').click()
  await button(react, 'Add Violin strings').click()
  await expectText(events, 'start', 'add("metronome", 1)', 'add("strings", 1)')
  await expectBoth('.stepper output', '1', '1', '1')
})

test('the log keeps its newest event in sight at tablet width', async () => {
  const { page, react, events } = await open('cart', { viewport: { width: 900, height: 700 } })
  for (let clicks = 0; clicks < 10; clicks++) await button(react, 'Add Metronome').click()
  const bottomOf = async (part: Locator) => {
    const box = await part.boundingBox()
    return box!.y + box!.height
  }
  expect(await bottomOf(events.nth(10))).toBeLessThan(await bottomOf(page.locator('.inspector')))
})

test('looking at the past never brings back older notes than were saved', async () => {
  const saved = ['Breathe together at bar 32']
  const { page, react, events, expectBoth } = await open('notes')
  await button(react, 'Delete Tune to the oboe').click()
  await page.reload()
  await expectBoth('.task label', ...saved)
  await button(react, `Delete ${saved[0]}`).click()
  await events.first().click()
  await expectBoth('.task label', ...saved)
})

test('links move between examples, and Back returns', async () => {
  const { page, react, expectBoth } = await open('nowhere')
  await expectBoth('.checkout button', 'Pay €12')
  await button(react, 'Pay €12').click()
  for (const label of ['Islands', 'Search', 'Notes']) {
    await page.getByRole('link', { name: label }).click()
    await expect.poll(() => page.title()).toBe(`${label} · Duetto playground`)
  }
  await page.goBack()
  await expectBoth('output', '12 found')
  expect(new URL(page.url()).hash).toBe('#/search')
})

test('the keyboard reaches the panes, the inspector and the source', async () => {
  const { page, expectBoth } = await open('cart')
  const focused = page.locator(':focus')
  async function tabTo(selector: string) {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab')
      if (await focused.and(page.locator(selector)).count()) return
    }
    throw new Error(`Tab never reached ${selector}`)
  }

  await tabTo('.skip')
  await page.keyboard.press('Enter')
  for (const voice of ['react', 'solid']) {
    await tabTo(`[data-voice=${voice}] [aria-label="Add Metronome"]`)
    await page.keyboard.press('Enter')
  }
  await expectBoth('.stepper output', '1', '0', '2')
  await tabTo('[aria-label="Step back"]')
  await page.keyboard.press('Space')
  await expectBoth('.stepper output', '1', '0', '1')
  await tabTo('[role=tab]')
  await page.keyboard.press('ArrowRight')
  await expectText(focused.and(page.locator('[aria-selected=true]')), 'checkout.ts')
})

test('the theme follows the system until one is chosen, which is then kept', async () => {
  const { page } = await open('cart', { colorScheme: 'dark' })
  const paper = () =>
    page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor)
  expect(await paper()).toBe('rgb(20, 18, 16)')
  await button(page, 'Dark theme').click()
  await page.reload()
  await expect.poll(paper).toBe('rgb(245, 240, 230)')
})
