import axe from 'axe-core'
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { button, expectText, pauseClock, usePlayground } from './driver.js'

const open = usePlayground()

/** All that axe finds in a part of the page, however minor. */
async function findings(page: Page, selector: string) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run('${selector}')`)
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))
}

async function pressAll(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key)
}

describe.each(['react', 'solid'])('the combobox in %s', (voice) => {
  async function start(label: string) {
    const { page, pane } = await open('combobox')
    const box = pane(voice).locator('.combobox', { hasText: label })
    const input = box.locator('input')
    await input.focus()
    const highlighted = () =>
      input.evaluate(
        (own) =>
          document.getElementById(own.getAttribute('aria-activedescendant')!)?.textContent ?? null,
      )
    return {
      page,
      box,
      input,
      other: pane(voice === 'react' ? 'solid' : 'react').getByRole('combobox', { name: label }),
      options: box.locator('[role=option]'),
      status: box.locator('output'),
      press: (...keys: string[]) => pressAll(page, ...keys),
      /** The text, whether the list is open, and the option that a screen reader is pointed to. */
      expectState: (...state: [string, boolean, string | null]) =>
        expect
          .poll(
            async () => [
              await input.inputValue(),
              (await input.getAttribute('aria-expanded')) === 'true',
              await highlighted(),
            ],
            { timeout: 30_000 },
          )
          .toEqual(state),
    }
  }

  test('the keyboard opens, moves, picks and clears, and the owner hears', async () => {
    const { page, press, expectState, other, box } = await start('Composer')
    const pane = `.pane[data-voice=${voice}]`
    expect(await findings(page, pane)).toEqual([])
    for (const [key, ...state] of [
      ['ArrowUp', '', true, '武満徹'],
      ['ArrowDown', '', true, 'Bach'],
      ['PageDown', '', true, '武満徹'],
      ['Home', '', true, null],
      ['Alt+ArrowUp', '', false, null],
      ['Alt+ArrowDown', '', true, null],
      ['ArrowDown', '', true, 'Bach'],
      ['ArrowDown', '', true, 'Chopin'],
    ] as const) {
      await press(key)
      await expectState(...state)
    }
    await expectText(box.locator('[aria-selected=true]'), 'Chopin')
    expect(await findings(page, pane)).toEqual([])

    await press('Enter')
    await expectState('Chopin', false, null)
    expect(await other.inputValue()).toBe('Chopin')
    await press('x', 'Escape')
    await expectState('Chopinx', false, null)
    await press('Escape')
    await expectState('', false, null)
    expect(await other.inputValue()).toBe('')
  })

  test('uncontrolled, it keeps its own value; a click picks, and leaving drops a draft', async () => {
    const { page, press, input, options, other, expectState } = await start('Piece')
    await input.fill('no. 999')
    await options.filter({ hasText: 'no. 9991' }).click()
    await expectState('Sonata no. 9991', false, null)
    expect(await input.evaluate((own) => own === document.activeElement)).toBe(true)
    expect(await other.inputValue()).toBe('')

    await press('Home')
    await page.keyboard.type('ab')
    await expectState('abSonata no. 9991', true, null)
    await press('Tab')
    await expectState('Sonata no. 9991', false, null)
  })

  test('a stale answer never shows, and a failure is announced', async () => {
    const { page, press, options, status, expectState } = await start('Composer')
    await pauseClock(page)
    await page.keyboard.type('cho')
    await expectText(status, 'Loading…')
    await page.clock.runFor(5000)
    await expectText(status, '1 found')
    await expectText(options, 'Chopin')

    await press('?')
    await expectText(status, 'Loading…')
    await page.clock.runFor(5000)
    await expectText(status, 'Could not load the options')
    await press('ArrowDown', 'Enter')
    await expectState('cho?', true, null)
  })

  test('a composition keeps its keys, and is searched for once it ends', async () => {
    const { page, press, options, status, expectState } = await start('Composer')
    const browser = await page.context().newCDPSession(page)
    await press('ArrowDown')
    await expectText(status, '6 found')
    await browser.send('Input.imeSetComposition', {
      text: 'たけ',
      selectionStart: 2,
      selectionEnd: 2,
    })
    for (const key of ['ArrowDown', 'Enter', 'Escape']) {
      await browser.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key })
    }
    await page.clock.runFor(5000)
    await expectState('たけ', true, null)
    await expectText(status, '6 found')

    await browser.send('Input.insertText', { text: '武' })
    await expectText(options, '武満徹')
    await press('ArrowDown', 'Enter')
    await expectState('武満徹', false, null)
  })

  test('among 10,000 options a move updates two, and the highlight stays in sight', async () => {
    const { press, options, box, expectState } = await start('Piece')
    const updates = () =>
      box
        .locator('.renders')
        .evaluateAll((all) => all.reduce((sum, one) => sum + Number(one.dataset.count), 0))
    await press('ArrowDown')
    await expectState('', true, 'Sonata no. 1')
    expect(await options.count()).toBe(10_000)
    const before = await updates()
    await press('ArrowUp')
    await expectState('', true, 'Waltz no. 10000')
    expect(await updates()).toBe(before + 2)
    const [list, last] = [await box.locator('ul').boundingBox(), await options.last().boundingBox()]
    expect(last!.y).toBeLessThan(list!.y + list!.height)
  })
})

describe.each(['react', 'solid'])('the dialog in %s', (voice) => {
  async function start() {
    const { page, pane, expectBoth } = await open('dialog')
    await button(pane(voice), 'Edit booking').focus()
    const focus = () =>
      page.evaluate(() => {
        const { activeElement } = document
        const title = activeElement!.closest('dialog')?.querySelector('h3')!.textContent ?? 'page'
        const depth = document.querySelectorAll(':modal').length
        return `${depth} ${title}: ${activeElement!.ariaLabel ?? activeElement!.textContent}`
      })
    /** Presses each key, and expects the count of open dialogs and the place of the focus. */
    async function walk(...steps: [key: string, focus: string][]) {
      for (const [key, expected] of steps) {
        await page.keyboard.press(key)
        await expect.poll(focus, { timeout: 30_000 }).toBe(expected)
      }
    }
    return { page, walk, expectBoth }
  }

  test('the focus goes in, stays in and comes back', async () => {
    const { page, walk, expectBoth } = await start()
    await walk(['Enter', '1 Edit booking: Name'])
    expect(await findings(page, 'dialog[open]')).toEqual([])
    await walk(
      ['End', '1 Edit booking: Name'],
      ['!', '1 Edit booking: Name'],
      ['Shift+Tab', '1 Edit booking: Close'],
      ['Tab', '1 Edit booking: Name'],
      ['Tab', '1 Edit booking: Choose seats'],
      ['Escape', '0 page: Edit booking'],
      ['Space', '1 Edit booking: Name'],
      ['Shift+Tab', '1 Edit booking: Close'],
      ['Enter', '0 page: Edit booking'],
    )
    await expectBoth('.booking output', 'Clara!, 2 in the stalls')
  })

  test('dialogs nest, and Escape or a form closes only the top one', async () => {
    const { page, walk, expectBoth } = await start()
    await walk(
      ['Enter', '1 Edit booking: Name'],
      ['Tab', '1 Edit booking: Choose seats'],
      ['Enter', '2 Choose seats: One'],
    )
    expect(await findings(page, 'dialog dialog')).toEqual([])
    await walk(
      ['Shift+Tab', '2 Choose seats: Close'],
      ['Tab', '2 Choose seats: One'],
      ['Escape', '1 Edit booking: Choose seats'],
      ['Enter', '2 Choose seats: One'],
      ['Enter', '1 Edit booking: Choose seats'],
    )
    await expect.poll(() => page.locator('dialog [aria-expanded=true]').count()).toBe(0)
    await walk(
      ['Enter', '2 Choose seats: One'],
      ['Escape', '1 Edit booking: Choose seats'],
      ['Escape', '0 page: Edit booking'],
    )
    await expectBoth('.booking output', 'Clara, 1 in the stalls')
  })
})
