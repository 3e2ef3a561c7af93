import axe from 'axe-core'
import { describe, expect, test } from 'vitest'
import { button, expectText, pauseClock, usePlayground } from './driver.js'

const open = usePlayground()
const [oboe, turn, piano, cello] = [
  'Oboe is flat after the interval',
  'Page turn at bar 32 is too tight',
  'Second piano needs tuning',
  'Cello part lacks a repeat sign',
] as const

async function openTracker(voice: string) {
  const parts = await open('tracker')
  const own = parts.pane(voice)
  await parts.expectBoth('.issue .title', oboe, turn, piano, cello)
  await pauseClock(parts.page)
  const press = (name: string) => button(own, name).click()
  return {
    ...parts,
    own,
    press,
    async rename(from: string, to: string) {
      await press(from)
      await own.getByRole('textbox', { name: 'Title' }).fill(to)
      await press('Save')
    },
    /** Expects the spinners that show in each pane: the global one is 0, and the rows follow. */
    async expectSpinners(...shown: number[]) {
      for (const each of [parts.react, parts.solid]) {
        const read = () =>
          each
            .locator('.spinner')
            .evaluateAll((all) =>
              all.flatMap((one, index) => (one.hasAttribute('hidden') ? [] : index)),
            )
        await expect.poll(read).toEqual(shown)
      }
    },
  }
}

describe.each(['react', 'solid'])('the tracker, driven from the %s pane', (voice) => {
  test('searches once typing has paused, pages, and undoes the typing as one step', async () => {
    const { page, own, press, expectBoth, expectSpinners } = await openTracker(voice)
    await press('Next page')
    await page.clock.runFor(800)
    await expectBoth('.issue:first-child .title', 'Stage left lamp buzzes')
    await expectBoth('.pager span:not(.renders)', '2 of 3')

    await own.getByRole('searchbox').pressSequentially('piano')
    await page.clock.runFor(700)
    await expectSpinners(0)
    await page.clock.runFor(100)
    await expectBoth('.issue .title', piano, 'Piano stool squeaks', 'Piano lid will not stay open')
    await expectSpinners()

    await press('Undo')
    await page.clock.runFor(800)
    expect(await own.getByRole('searchbox').inputValue()).toBe('')
    await expectBoth('.pager span:not(.renders)', '2 of 3')
  })

  test('renames at once, with a spinner per row, and takes back only the rename that fails', async () => {
    const { page, press, rename, expectBoth, expectSpinners } = await openTracker(voice)
    await press('Slow')
    await rename(oboe, 'Oboe is <b>sharp</b>')
    await press('Failing')
    await rename(piano, 'Lost')
    await expectBoth('.issue .title', 'Oboe is <b>sharp</b>', turn, 'Lost', cello)
    await expectSpinners(0, 1, 3)
    await page.clock.runFor(600)
    await expectBoth('.issue .title', 'Oboe is <b>sharp</b>', turn, piano, cello)
    await expectBoth('.issue:nth-child(3) [role=alert]', 'Not saved')
    await expectSpinners(0, 1)
    await page.clock.runFor(2000)
    await expectSpinners()
  })

  test('keeps its rows when a load fails, and loads again on request', async () => {
    const { page, own, press, expectBoth } = await openTracker(voice)
    await press('Failing')
    await press('Next page')
    await page.clock.runFor(800)
    await expectBoth('.issue .title', oboe, turn, piano, cello)
    await press('Quick')
    await press('Not loaded. Retry')
    await page.clock.runFor(500)
    await expectBoth('.issue:first-child .title', 'Stage left lamp buzzes')
    await expectText(own.locator('.retry'))
  })
})

test('the tracker has no serious axe findings, and fits a phone', async () => {
  const { page, react, expectBoth } = await open('tracker', {
    viewport: { width: 360, height: 740 },
  })
  await button(react, oboe).click()
  await expectBoth('.issue form button', 'Save')
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()')
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual(
    [],
  )
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})
