import { expect, test } from 'vitest'
import { openPage } from '../support/chromium.js'
import { runningExample } from './example.js'

const app = runningExample('astro', ['preview', '--host', '127.0.0.1', '--port', '0'])

async function open(heldBack?: RegExp) {
  const { page, problems } = await openPage(app.browser)
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  if (heldBack) await page.route(heldBack, (route) => released.then(() => route.continue()))
  await page.goto(app.url, { waitUntil: 'commit' })
  const island = async (name: string) => {
    const region = page.locator('astro-island:not([ssr])').getByRole('region', { name })
    await region.waitFor()
    return region
  }
  return { problems, island, release }
}

test('both islands are in the HTML', async () => {
  const text = (await (await fetch(app.url)).text()).replace(/<!--.*?-->/g, '')
  expect(text).toContain('In the cart: 0')
  expect(text).toContain('Total: 0')
})

test('each island sees what the other does', async () => {
  const { problems, island } = await open()
  const [react, solid] = [await island('React'), await island('Solid')]

  await react.getByRole('button').click()
  await solid.getByText('Total: 6').waitFor()
  await react.getByText('In the cart: 1').waitFor()

  await solid.getByRole('button').click()
  await react.getByText('In the cart: 0').waitFor()
  expect(problems).toEqual([])
})

test('an island that hydrates late catches up', async () => {
  const { problems, island, release } = await open(/\/Cart\.[\w-]+\.js$/)
  const react = await island('React')
  await react.getByRole('button').click()
  await react.getByText('In the cart: 1').waitFor()

  release()
  const solid = await island('Solid')
  await solid.getByText('Total: 6').waitFor()
  expect(await solid.getByRole('listitem').allTextContents()).toEqual(['Sencha'])
  expect(problems).toEqual([])
})
