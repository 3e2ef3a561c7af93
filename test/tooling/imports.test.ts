import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as duetto from 'duetto'
import { beforeAll, expect, test } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { root } from '../support/project.js'
import { attempt } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'

const layers = ['data', 'state', 'model', 'store', 'scope', 'bindings', 'pipeline', 'plugins']
const inPlugin = (code, verdict) => ['plugins/persist', code, verdict]

const cases = [
  ...layers.slice(0, -1).flatMap((layer, own) =>
    layers.flatMap((other, index) => {
      const verdict = index > own ? 'refused' : 'allowed'
      return [
        [layer, `export { a } from '../${other}/a.js'`, verdict],
        [`${layer}/inner`, `export type { A } from '../../${other}/inner/a.js'`, verdict],
      ]
    }),
  ),
  inPlugin(`export { merge } from '../../data/merge.js'`, 'allowed'),
  inPlugin(`export { a } from '../replay/restore.js'`, 'allowed'),
  inPlugin(`import { batch } from '../../store/store.js'`, 'allowed'),
  inPlugin(`import type { Plugin } from '../../model/types/index.js'`, 'allowed'),
  inPlugin(`import { batch, buildStore } from '../../store/store.js'`, 'refused'),
  inPlugin(`import { signal } from '@preact/signals-core'`, 'allowed'),
  inPlugin(`import { render } from '@solidjs/web'`, 'refused'),
  inPlugin(`import { batch } from 'solid-js'`, 'refused'),
  inPlugin(`import * as all from '../../store/store.js'`, 'refused'),
  inPlugin(`import type { Definition } from '../../model/definition.js'`, 'refused'),
  inPlugin(`import { batch } from '../../index.js'`, 'refused'),
  ...layers
    .slice(1, -1)
    .map((layer) => inPlugin(`import { a } from '../../${layer}/a.js'`, 'refused')),
].map(([folder, code, verdict], index) => ({
  folder,
  code,
  verdict,
  file: `packages/core/src/${folder}/case-${index}.ts`,
}))

const directory = temporaryDirectory()
const config = join(root, '.oxlintrc.json')
let diagnostics

const codesIn = (file) => diagnostics.filter((it) => it.filename === file).map((it) => it.code)

beforeAll(async () => {
  copyFileSync(config, join(directory, '.oxlintrc.json'))
  writeFiles(directory, {
    ...Object.fromEntries(cases.map(({ file, code }) => [file, code])),
    'hen.ts': `import type { Egg } from './egg.js'\nexport type Hen = Egg[]`,
    'egg.ts': `import type { Hen } from './hen.js'\nexport type Egg = Hen[]`,
    'packages/core/src/errors.ts': `export { a } from './store/store.js'`,
    'packages/react/src/inline.ts': `export type A = import('./a.js').A`,
  })
  const lint = await attempt(process.execPath, [binOf('oxlint'), '-f', 'json'], { cwd: directory })
  diagnostics = JSON.parse(lint.output).diagnostics
})

test.each(cases)('in $folder, $code is $verdict', ({ file, verdict }) => {
  expect(codesIn(file).includes('eslint(no-restricted-imports)')).toBe(verdict === 'refused')
})

test('a circle of types alone is refused', () => {
  expect(codesIn('hen.ts')).toEqual(['import(no-cycle)'])
})

test('so is an inline import, which could hide one', () => {
  expect(codesIn('packages/react/src/inline.ts').join()).toContain('consistent-type-imports')
})

test('what every layer imports, imports no layer', () => {
  expect(codesIn('packages/core/src/errors.ts')).toEqual(['eslint(no-restricted-imports)'])
})

test('the names that plug-ins may import are exported, but for the one that resource needs', () => {
  const [, list] = /"allowImportNames": \[([^\]]*)\]/.exec(readFileSync(config, 'utf8'))
  expect(list.match(/\w+/g).filter((name) => !(name in duetto))).toEqual(['pluginWithState'])
})
