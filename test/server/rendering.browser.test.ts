import { deserialize } from 'duetto'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { temporaryDirectory } from '../support/temporary.js'
import { startServer } from './start-server.js'

const stateIn = (html) => deserialize(/<script id="state".*?>(.*?)<\/script>/.exec(html)[1])
const usersIn = (html) => [...new Set(html.match(/user-\d+/g))]
const savedDark = JSON.stringify({ format: 1, version: 0, state: { mode: 'dark' } })

const openTab = sharedChromium()

describe.each(frameworks)('$name', (framework) => {
  const directory = temporaryDirectory()
  let server

  beforeAll(async () => {
    server = await startServer(directory, framework)
  })

  afterEach(() => expect(server.takeOutput()).toBe(''))
  afterAll(() => server?.close())

  /** Opens a page, notes which elements came from the server, then lets it hydrate. */
  async function hydrate(query, savedTheme?) {
    const { page, problems } = await openTab()
    onTestFinished(() => page.close())
    await page.addInitScript(
      (it) => (it ? localStorage.setItem('theme', it) : localStorage.clear()),
      savedTheme,
    )
    const script = new Promise((resolve) => page.route('**/client.js', resolve))
    await page.goto(server.address('/', { user: 'Ada', ...query }), { waitUntil: 'commit' })
    const route = await script
    const served = await page.$$('main, h1, button, #panel')
    const text = (selector) => expect.poll(() => page.textContent(selector))
    await text('#sky').toBe('sun')
    await route.continue()
    await text('#panel').toBe('started')
    const keptElements = () => Promise.all(served.map((it) => it.evaluate((it) => it.isConnected)))
    return { page, problems, text, keptElements }
  }

  describe.each(['string', 'stream'])('as a %s', (as) => {
    test('the HTML holds the loaded data, and no component starts an effect', async () => {
      const html = await server.html({ as, user: 'Ada' })

      for (const text of [
        'Ada',
        '2020 a+b',
        '0 likes, 0 taps, light',
        'waiting',
        'Ada, 0, light',
      ]) {
        expect(html).toContain(`>${text}<`)
      }
      expect(await server.ask('/effects')).toEqual([])
    })

    test('a quick request does not wait for a slow one', async () => {
      const slow = server.html({ as, user: 'user-1', dataGate: 'slow' })
      await expect.poll(() => server.ask('/waiting')).toEqual(['slow'])

      expect(usersIn(await server.html({ as, user: 'user-2' }))).toEqual(['user-2'])
      await server.open('slow')
      expect(usersIn(await slow)).toEqual(['user-1'])
    })

    test('200 overlapping requests see only their own data, and leave nothing behind', async () => {
      const users = Array.from({ length: 200 }, (_, index) => `user-${index}`)
      const openAll = async () => {
        await expect.poll(async () => (await server.ask('/waiting')).length).toBe(users.length)
        await server.open(...users.toReversed())
      }
      async function burst() {
        const pages = users.map((user) =>
          server.html({ as, user, dataGate: user, streamGate: user }),
        )
        await openAll()
        if (as === 'stream') await openAll()
        return Promise.all(pages)
      }

      await burst()
      const before = await server.ask('/heap')
      const pages = await burst()

      expect(pages.map(usersIn)).toEqual(users.map((user) => [user]))
      expect(pages.map((html) => stateIn(html).account.profile.name)).toEqual(users)
      // A framework may hold on to its latest render: one scope and its store.
      await expect.poll(async () => (await server.ask('/heap')).survivors).toBeLessThanOrEqual(2)
      // Keeping the requests' state would take more than 5 MB.
      await expect
        .poll(async () => (await server.ask('/heap')).bytes)
        .toBeLessThan(before.bytes + 2e6)
    })

    describe.each(['scope', 'provider'])('with the state given to a %s', (owner) => {
      test('it hydrates with no warning, and responds to clicks', async () => {
        const { page, problems, text, keptElements } = await hydrate({ as, owner })
        await page.waitForSelector('footer[data-live=true]')
        await page.click('button')

        await text('button').toBe('1 likes, 1 taps, light')
        await text('footer').toBe('Ada, 1, light')
        await text('#summary').toBe('2020 a+b')
        expect(await keptElements()).toEqual([true, true, true, true])
        expect(problems).toEqual([])
      })

      test('a light page ends dark where dark is saved, with no warning', async () => {
        const { page, problems, text, keptElements } = await hydrate({ as, owner }, savedDark)

        await text('b#sky').toBe('moon')
        await text('button').toBe('0 likes, 0 taps, dark')
        await text('footer').toBe('Ada, 0, dark')
        expect(await page.getAttribute('main', 'class')).toBe('dark')
        expect(await keptElements()).toEqual([true, true, true, true])
        expect(problems).toEqual([])
      })
    })

    test('markup in the state stays text, and comes back whole', async () => {
      const bio = `</script><script>window.ran = true</script><!-- <script> "&amp;" \u2028 $& 🎻`
      const { page, problems } = await hydrate({ as, bio })

      expect(await page.textContent('#bio')).toBe(bio)
      expect(deserialize(await page.textContent('#state')).account.profile.bio).toBe(bio)
      expect(await page.evaluate(() => 'ran' in window)).toBe(false)
      expect(problems).toEqual([])
    })
  })

  describe.each(['scope', 'provider'])('with a late part, and the state given to a %s', (owner) => {
    const query = { as: 'stream', owner, streamGate: 'late' }

    test('the part hydrates after saved state has loaded, and ends dark', async () => {
      const { page, problems, text } = await hydrate(query, savedDark)
      await text('#sky').toBe('moon')
      await text('#fallback').toBe('Loading')
      await server.open('late')

      await page.waitForSelector('footer[data-live=true]')
      await text('footer').toBe('Ada, 0, dark')
      expect(problems).toEqual([])
    })

    test('the part hydrates after a click, and catches up', async () => {
      const { page, problems, text } = await hydrate(query)
      await page.click('button')
      await text('button').toBe('1 likes, 1 taps, light')
      await server.open('late')

      await page.waitForSelector('footer[data-live=true]')
      await text('footer').toBe('Ada, 1, light')
      expect(problems).toEqual([])
    })
  })
})
