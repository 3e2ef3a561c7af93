import type { Locator } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { button, expectText, pauseClock, usePlayground } from './driver.js'

const open = usePlayground()

const counters = (pane: Locator) =>
  pane.locator('.renders').evaluateAll((all) => all.map((one) => Number(one.dataset.count)))

describe.each(['react', 'solid'])('driven from the %s pane', (voice) => {
  test('the cart is the first page, and a click updates one line in each pane', async () => {
    const { pane, react, solid, expectBoth } = await open('')
    await button(pane(voice), 'Add Violin strings').click()
    await expectBoth('.stepper output', '1', '1', '0')
    await expectBoth('.checkout button', 'Pay €60')
    // Three lines, the card and the checkout.
    expect(await counters(react)).toEqual([0, 1, 0, 0, 1])
    expect(await counters(solid)).toEqual([0, 1, 0, 0, 1])
    await expectBoth('.meter b', '2')
    await button(pane(voice), 'Remove Amber rosin').click()
    await expectBoth('.checkout button', 'Pay €48')
  })

  test('a checkout can be cancelled, fail and succeed', async () => {
    const { page, pane, thunks, expectBoth } = await open('cart')
    const press = (name: string) => button(pane(voice), name).click()
    await pauseClock(page)

    await press('Slow')
    await press('Pay €12')
    await page.clock.runFor(2000)
    await expectBoth('.checkout output', 'Asking the bank…')
    await expectText(thunks, 'pay busy')
    await press('Cancel')
    await page.clock.runFor(10_000)
    await expectText(thunks, 'pay idle')
    await expectBoth('.checkout button', 'Pay €12')

    await press('Declined')
    await press('Pay €12')
    await page.clock.runFor(1000)
    await expectBoth('.checkout output', 'Card declined.')
    await expectText(thunks, 'pay failed')

    await press('Quick')
    await press('Pay €12')
    await page.clock.runFor(1000)
    await expectBoth('.checkout output', 'Paid €12. Grazie!')
    await expectBoth('.stepper output', '0', '0', '0')
    await expectText(thunks, 'pay completed')
  })

  test('search keeps the answer to the last keystroke', async () => {
    const { page, pane, react, solid, events, expectBoth } = await open('search')
    await pauseClock(page)
    await pane(voice).getByRole('searchbox').pressSequentially('moz')
    await expectBoth('output', 'Searching…')
    await page.clock.runFor(2000)
    await expectBoth('output', '2 found')
    await expectBoth('.results li', 'Là ci darem la mano Mozart', 'Sull’aria Mozart')
    await expectText(
      events.filter({ hasText: 'cancelled' }).locator('.call'),
      'find("m")',
      'find("mo")',
    )
    for (const each of [react, solid])
      expect(await each.getByRole('searchbox').inputValue()).toBe('moz')
  })

  test('notes undo, survive a reload and follow another tab', async () => {
    const { page, pane, expectBoth } = await open('notes')
    const [tune, breathe, markup] = [
      'Tune to the oboe',
      'Breathe together at bar 32',
      '<img src=x>',
    ]
    await pane(voice).getByLabel('New note').fill(markup)
    await page.keyboard.press('Enter')
    await expectBoth('.task label', tune, breathe, markup)
    await button(pane(voice), `Delete ${tune}`).click()
    await expectBoth('.task label', breathe, markup)
    await button(pane(voice), 'Undo').click()
    await expectBoth('.task label', tune, breathe, markup)
    await button(pane(voice), 'Redo').click()
    await expectBoth('.task label', breathe, markup)

    await page.reload()
    await expectBoth('.task label', breathe, markup)
    const other = await open('notes')
    await other.pane(voice).getByRole('checkbox', { name: breathe }).check()
    await expectBoth('[data-done=true] label', breathe)
  })

  test('the settings panel is made from the schema, and saved', async () => {
    const { page, pane, expectBoth } = await open('settings')
    await expectBoth('legend', 'Text', 'Extras')
    await expectBoth('.slide small', 'Don Giovanni')
    await pane(voice).getByRole('combobox', { name: 'Language' }).selectOption('English')
    await pane(voice).getByRole('slider', { name: 'Font size' }).press('ArrowRight')
    await pane(voice).getByRole('switch', { name: 'Name the singer' }).uncheck()

    async function expectChanged() {
      await expectBoth('.slide', 'There we will join hands')
      await expectBoth('.category code', '1.7', 'en', 'false')
      await expectBoth('option:checked', 'English')
    }
    await expectChanged()
    await page.reload()
    await expectChanged()
  })

  test('one of 10,000 rows updates alone', async () => {
    const { pane, react, solid, expectBoth } = await open('table')
    for (const each of [react, solid]) expect(await each.locator('tr').count()).toBe(10_000)
    await pane(voice).locator('tr').nth(1).locator('button').click()
    await expectBoth('output', '1 played')
    await expectBoth('tr:has(.renders:not([data-count="0"])) td:nth-child(odd)', '2', '1')
    await expectBoth('.meter b', '2')
    await button(pane(voice).locator('.toolbar'), 'Every tenth').click()
    await expectBoth('output', '1001 played')
    await expectBoth('.meter b', '1,001')
  })

  test('an island shares the nearest provider, and sections share the orchestra', async () => {
    const { page, pane, expectBoth } = await open('islands')
    const other = voice === 'react' ? 'solid' : 'react'
    await button(pane(voice).locator(`.island [data-voice=${other}]`).first(), 'Join').click()
    await expectText(pane(voice).locator('.desk output'), '1', '1', '0', '0')
    await button(pane(voice), 'Join').first().click()
    await expectText(pane(voice).locator('.desk output'), '2', '2', '0', '0')
    await expectText(pane(other).locator('.desk output'), '0', '0', '0', '0')
    await expectBoth('.caption output', '2 in the orchestra')

    await page.locator('.stave .opening').click()
    await expectText(pane(voice).locator('.desk output'), '0', '0', '0', '0')
    await expectBoth('.caption output', '0 in the orchestra')
  })

  test('stages swap one at a time, and leave the original alone', async () => {
    const { page, pane, expectBoth } = await open('layout')
    for (const [edition, minutes, bars] of [
      ['Chart', 87, 8],
      ['Short', 14, 0],
      ['Both', 14, 4],
      ['Original', 87, 0],
    ] as const) {
      await button(pane(voice), edition).click()
      await expectBoth('[aria-pressed=true]', edition)
      await expectBoth('h3', `Tonight, in ${minutes} minutes`)
      expect(await page.locator('meter').count()).toBe(bars)
      await expectBoth('.meter b', '1')
    }
  })
})
