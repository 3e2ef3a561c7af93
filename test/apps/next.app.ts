import { expect, test } from 'vitest'
import { openPage } from '../support/chromium.js'
import { runningExample } from './example.js'

const app = runningExample('next', ['start', '--hostname', '127.0.0.1', '--port', '0'])

test('requests that overlap each get their own state in the HTML', async () => {
  const visits = Array.from({ length: 12 }, async (_, index) => {
    const [visitor, category] = [`visitor-${index}-`, index % 2 ? 'tea' : 'coffee']
    const headers = { cookie: `visitor=${visitor}` }
    const html = await (await fetch(`${app.url}/?category=${category}`, { headers })).text()
    expect(html).toContain(`<h1>Our ${category}, for ${visitor}</h1>`)
    expect(new Set(html.match(/visitor-\d+-/g))).toEqual(new Set([visitor]))
    expect(html.includes('Sencha')).toBe(category === 'tea')
  })
  await Promise.all(visits)
})

test('a navigation brings new state from the server, and keeps the cart', async () => {
  const { page, problems } = await openPage(app.browser)
  await page.goto(app.url, { waitUntil: 'networkidle' })
  await page.getByRole('button', { name: 'Add Sencha' }).click()
  await page.getByText('Total: 6').waitFor()

  await page.getByRole('link', { name: 'Coffee' }).click()
  await page.getByRole('button', { name: 'Add Mocha' }).click()
  await page.getByText('Total: 15').waitFor()
  expect(await page.textContent('h1')).toBe('Our coffee, for guest')
  expect(await page.locator('main li').allTextContents()).toEqual(['Add Mocha'])

  await page.goBack()
  await page.getByRole('heading', { name: 'Our tea, for guest' }).waitFor()
  expect(await page.textContent('output')).toBe('Total: 15')
  expect(problems).toEqual([])
})
