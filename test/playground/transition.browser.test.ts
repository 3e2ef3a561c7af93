import { expect, test } from 'vitest'
import { button, expectText, pauseClock, usePlayground } from './driver.js'

const open = usePlayground()

test('a transition keeps the old page in React, while Solid shows the newest state', async () => {
  const { page, react, solid, expectBoth } = await open('transition')
  await expectBoth('h3', 'Allegro')
  await pauseClock(page)

  await button(react, 'Adagio').click()
  await button(solid, 'Applaud').click()
  await expectBoth('output', '1')
  await expectText(solid.locator('h3'), 'Adagio')
  await expectText(react.locator('h3, [role=status]'), 'Turning the page…', 'Allegro')
  await page.clock.runFor(2000)
  await expectText(react.locator('h3, [role=status]'), 'Adagio')

  await react.getByLabel('In a transition').uncheck()
  await button(react, 'Rondo').click()
  await expectText(react.locator('[role=status]'), 'Loading…')
  expect(await react.locator('h3').isVisible()).toBe(false)
})
