import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { copyLibrary } from '../support/app.js'
import { root } from '../support/project.js'
import { attempt } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { pages } from './pages.js'

const compilerOptions = {
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable'],
  module: 'preserve',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  types: ['node', 'vite/client'],
  strict: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  noEmit: true,
}

/** A page's samples as files. Each is padded, so that an error gives its line in the page. */
function filesOf({ path, blocks }) {
  return blocks
    .filter(({ language, title }) => /^tsx?$/.test(language) || (language === 'json' && title))
    .map(({ language, title, code, line }) => {
      const isSolid = language === 'tsx' && /from '(duetto\/solid|solid-js)/.test(code)
      const pragma = isSolid ? '/** @jsxImportSource solid-js */' : ''
      return [`${path}/${title ?? `line-${line}.${language}`}`, pragma + '\n'.repeat(line) + code]
    })
}

const outer = temporaryDirectory()
const directory = join(outer, 'samples')
let errors

beforeAll(async () => {
  // Samples see the built library, as users do, and behind it the checkout's other packages.
  symlinkSync(join(root, 'node_modules'), join(outer, 'node_modules'), 'junction')
  await copyLibrary(directory)
  writeFiles(directory, {
    ...Object.fromEntries(pages.flatMap(filesOf)),
    'control.ts': `import { model } from 'duetto'\nmodel('counter', { count: 0 }).missing()`,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
  const args = [binOf('typescript', 'tsc'), '--pretty', 'false']
  const { output } = await attempt(process.execPath, args, { cwd: directory })
  errors = output.trim().split(/\n(?=\S)/)
})

test.each(pages.filter((page) => filesOf(page).length))('the samples of $path compile', (page) => {
  const names = filesOf(page).map(([name]) => name)
  expect(names, 'Two blocks have one title').toEqual([...new Set(names)])
  expect(errors.filter((error) => error.startsWith(`${page.path}/`))).toEqual([])
})

test('the compiler finds a planted mistake, and no fault outside the samples', () => {
  expect(errors.filter((error) => !/^\S+\.md\//.test(error))).toEqual([
    expect.stringMatching(/^control\.ts\(2,\d+\): error TS2339/),
  ])
})
