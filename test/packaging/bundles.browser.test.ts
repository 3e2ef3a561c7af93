import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { buildApp, copyLibrary, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { fixture } from './consumer.js'

const directory = temporaryDirectory()
const openTab = sharedChromium()
let server

beforeAll(async () => {
  server = await serveDirectory(directory)
})

afterAll(() => server?.close())

test('the core runs from an import map, with no bundler and no process', async () => {
  const imports = {
    duetto: '/node_modules/duetto/dist/core/src/index.js',
    '@preact/signals-core': '/node_modules/@preact/signals-core/dist/signals-core.mjs',
  }
  await copyLibrary(directory)
  writeFiles(directory, {
    'index.html': `
      <script type="importmap">${JSON.stringify({ imports })}</script>
      <script type="module">
        import { createStore, model } from 'duetto'
        const store = createStore(model('list', { items: [{ id: 2 }, { id: 1 }] }))
        store.update((state) => void state.items.sort((a, b) => a.id - b.id))
        document.body.textContent = typeof process + JSON.stringify(store.snapshot())
      </script>`,
  })

  const { page, problems } = await openTab(server.url)

  expect(problems).toEqual([])
  expect(await page.textContent('body')).toBe('undefined{"items":[{"id":1},{"id":2}]}')
})

test.each(frameworks)('a production build on $name responds to clicks', async (framework) => {
  const name = framework.kind + framework.major
  const app = join(directory, name)
  await createApp(app, fixture, framework)
  await buildApp(app, framework, { args: ['--base=./'] })

  const { page, problems } = await openTab(`${server.url}/${name}/dist/`)
  await page.getByRole('button', { name: '1 + 2' }).click()
  await page.getByRole('button', { name: '3 + 2' }).waitFor()

  expect(await page.textContent('output')).toBe('6')
  expect(problems).toEqual([])
})
