import { join } from 'node:path'
import { build } from 'vite'
import { expect, it, onTestFinished } from 'vitest'
import { launchChromium, openPage } from '../support/chromium.js'
import { root, sourceAliases } from '../support/project.js'
import { serveDirectory } from '../support/server.js'
import { temporaryDirectory } from '../support/temporary.js'

const site = temporaryDirectory()

/** Builds the notes app, and returns the packages that went into it. */
async function buildNotes(name: string, alias: object[]) {
  const { output } = await build({
    root: join(import.meta.dirname, 'apps/notes'),
    base: './',
    configFile: false,
    logLevel: 'error',
    resolve: { alias: [...alias, ...sourceAliases] },
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    build: { outDir: join(site, name), emptyOutDir: false },
  })
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? [])
  return modules.map((id) => id.match(/node_modules\/([^/]+)/)?.[1])
}

it('notes saved by easy-peasy open after the switch of one alias', async () => {
  const replacement = join(root, 'packages/easy-peasy/src/index.ts')
  expect(await buildNotes('before', [])).toContain('easy-peasy')
  const packages = await buildNotes('after', [{ find: /^easy-peasy$/, replacement }])
  expect(packages.filter((name) => name === 'easy-peasy' || name === 'immer')).toEqual([])

  const server = await serveDirectory(site)
  onTestFinished(() => server.close())
  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  const { page, problems } = await openPage(browser, `${server.url}/before/`)
  async function add(text: string) {
    await page.getByLabel('New note').fill(text)
    await page.getByText('Add').click()
    await page.getByText(text).waitFor()
  }

  await add('Tea </script> é')
  await page.getByRole('checkbox').check()
  await page.waitForFunction(() => localStorage.getItem('[Notes][0][notes]')?.includes('true'))

  await page.goto(`${server.url}/after/`)
  await add('Milk')
  await page.reload()
  await page.getByText('1 open').waitFor()
  expect(await page.getByRole('listitem').allTextContents()).toEqual(['Tea </script> é', 'Milk'])
  expect(problems).toEqual([])
})
