// Packs the package of docs/widgets.md, as the page has it. Each framework then renders an app that
// uses it on a server, and hydrates that in a browser.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { pages } from '../docs/pages.js'
import { buildApp, copyLibrary, createApp, frameworks } from '../support/app.js'
import { sharedChromium } from '../support/browser.js'
import { root } from '../support/project.js'
import { run } from '../support/run.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'

const [workshop, apps] = [temporaryDirectory(), temporaryDirectory()]
const openTab = sharedChromium()
let server

beforeAll(async () => {
  const source = join(workshop, 'source')
  const { blocks } = pages.find(({ path }) => path === 'docs/widgets.md')!
  writeFiles(source, Object.fromEntries(blocks.map(({ title, code }) => [title, code])))
  symlinkSync(join(root, 'node_modules'), join(workshop, 'node_modules'), 'junction')
  await copyLibrary(source)
  await run('npm', ['pack', '--ignore-scripts=false', '--pack-destination', workshop], {
    cwd: source,
  })
  server = await serveDirectory(apps)
})

afterAll(() => server?.close())

async function install(app: string): Promise<void> {
  const target = join(app, 'node_modules/disclosure')
  mkdirSync(target)
  const tarball = join(workshop, 'disclosure-1.0.0.tgz')
  await run('tar', ['-xzf', tarball, '--strip-components=1'], { cwd: target })
  const manifest = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'))
  manifest.dependencies.disclosure = '^1.0.0'
  writeFiles(app, { 'package.json': JSON.stringify(manifest) })
}

/** Every element's attributes, with each id as its place among them. */
function describePage() {
  const ids = [...document.querySelectorAll('main [id]')].map(({ id }) => id)
  const own = /^(data-hk|_hk|data-ready)$/
  const parts = [...document.querySelectorAll('section *:not(form)')].map((element) =>
    Object.fromEntries(
      [...element.attributes]
        .filter(({ name }) => !own.test(name))
        .map(({ name, value }) => [
          name,
          ids.includes(value)
            ? ids.indexOf(value)
            : name === 'style'
              ? element.style.cssText
              : value,
        ]),
    ),
  )
  return { ids, parts }
}

// Frameworks warn of a mismatch only in development, and Solid 2 runs refs otherwise in production.
describe.each(['development', 'production'])('in %s', (mode) => {
  test.each(frameworks)(
    '$name renders it on a server, hydrates it and runs it',
    async (framework) => {
      const name = `${framework.kind}${framework.major}-${mode}`
      const app = join(apps, name)
      await createApp(app, join(import.meta.dirname, 'app'), framework, {
        plugin: framework.kind === 'solid' ? { ssr: true, dev: mode === 'development' } : {},
        build: {
          emptyOutDir: false,
          rolldownOptions: { input: 'client.tsx', output: { entryFileNames: '[name].js' } },
        },
      })
      await install(app)
      await buildApp(app, framework, { mode })
      await buildApp(app, framework, { mode, args: ['--ssr=server.tsx'] })
      const html = await run(process.execPath, ['dist/server.js'], { cwd: app })
      writeFiles(app, { 'dist/index.html': `<!doctype html>${html}` })

      const { page, problems } = await openTab(`${server.url}/${name}/dist/`)
      const served = await page.evaluate(describePage)
      const style = 'padding-left: 16px;'
      expect(served.parts).toEqual([
        { 'aria-expanded': 'false', 'aria-controls': 0 },
        { id: 0, hidden: '', style },
        { for: 1, class: expect.stringMatching(/^a b ?$/), title: '"><b>', draggable: 'false' },
        { id: 1, value: '12', required: '', tabindex: '0', 'aria-invalid': 'false' },
        { type: 'checkbox', checked: '', value: 'yes' },
        { 'aria-expanded': 'true', 'aria-controls': 2 },
        { id: 2, style },
      ])

      const input = (await page.$('input'))!
      await page.addScriptTag({ type: 'module', url: 'client.js' })
      await expect.poll(() => input.getAttribute('data-ready')).toBe(served.ids[1])
      expect(await page.evaluate(describePage)).toEqual(served)

      const expanded = () =>
        page.$$eval('button', (all) => all.map((one) => one.ariaExpanded).join())
      for (const label of ['Second', 'Own', 'First']) await page.getByText(label).click()
      await expect.poll(expanded).toBe('true,true,false')
      for (const key of ['Tab', 'End', 'x', '3', 'y']) await page.keyboard.press(key)
      expect(await input.inputValue()).toBe('123')
      await page.keyboard.press('Escape')
      await expect.poll(expanded).toBe('false,true,false')
      expect(await page.textContent(':focus')).toBe('First')
      expect((await page.evaluate(describePage)).ids).toEqual(served.ids)
      expect(problems).toEqual([])
      await page.close()
    },
  )
})
