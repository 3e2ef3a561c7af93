// The samples test compiles each view for React. This one makes the changes that the pages give
// for Solid, and runs the test that a newcomer writes.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { copyLibrary } from '../support/app.js'
import { root } from '../support/project.js'
import { attempt } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { pages } from './pages.js'

const blocksOf = (page) => pages.find(({ path }) => path === page)!.blocks

const forSolid = (code) =>
  code.replace('duetto/react', 'duetto/solid').replace('loading.stage', 'loading().stage')

const compilerOptions = {
  target: 'es2022',
  module: 'preserve',
  jsx: 'preserve',
  jsxImportSource: 'solid-js',
  strict: true,
  skipLibCheck: true,
  noEmit: true,
}

const outer = temporaryDirectory()
const app = join(outer, 'books')
const runInApp = (...args) => attempt(process.execPath, args, { cwd: app })

beforeAll(async () => {
  symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'), 'junction')
  await copyLibrary(app)
  const files = blocksOf('docs/start.md').filter(({ title }) => title)
  writeFiles(app, {
    ...Object.fromEntries(files.map(({ title, code }) => [title, forSolid(code)])),
    'src/readme.tsx': forSolid(blocksOf('README.md')[0].code),
    'package.json': JSON.stringify({ type: 'module' }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
})

test('the first app and the example in the README compile for Solid', async () => {
  expect(await runInApp(binOf('typescript', 'tsc'))).toEqual({ status: 0, output: '' })
})

test('the test of the first app passes', async () => {
  const { status, output } = await runInApp(binOf('vitest', 'vitest'), 'run')
  expect(output).toContain('1 passed')
  expect(status).toBe(0)
})
