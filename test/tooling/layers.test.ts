import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { binOf } from '../../scripts/project.mjs'
import { root } from '../support/project.js'
import { attempt } from '../support/run.js'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'

const imports = [
  ['core/src/state', '../model/model.js', 'refused'],
  ['core/src/model/types', '../../store/store.js', 'refused'],
  ['core/src/store', '../scope/scope.js', 'refused'],
  ['core/src/scope', '../pipeline/run.js', 'refused'],
  ['core/src/pipeline', '../plugins/index.js', 'refused'],
  ['core/src/state', '../model/types/index.js', 'refused'],
  ['core/src/store', '../pipeline/hosts/frame.js', 'refused'],
  ['core/src/pipeline/hosts', '../../plugins/persist/saver.js', 'refused'],
  ['core/src/state', '../index.js', 'refused'],
  ['core/src/model/class', '../../adapter.js', 'refused'],
  ['core/src/store', 'duetto', 'refused'],
  ['core/src', 'react', 'refused'],
  ['core/src/state', 'solid-js/web', 'refused'],
  ['core/src/plugins', 'node:fs/promises', 'refused'],
  ['core/src/store', 'fs', 'refused'],
  ['core/src/plugins', '../../../react/src/index.js', 'refused'],
  ['react/src', 'solid-js', 'refused'],
  ['react/src', '../../core/src/state/node.js', 'refused'],
  ['solid/src', 'duetto/react', 'refused'],
  ['solid/src', 'solid-js/web', 'refused'],
  ['easy-peasy/src', 'immer', 'refused'],
  ['core/src/store', '../state/node.js', 'allowed'],
  ['core/src/model/types', '../../state/node.js', 'allowed'],
  ['core/src/state', '@preact/signals-core', 'allowed'],
  ['react/src', 'duetto/adapter', 'allowed'],
  ['node/src', 'node:fs/promises', 'allowed'],
].map(([folder, source, verdict], index) => ({
  folder,
  source,
  verdict,
  file: `packages/${folder}/case-${index}.ts`,
}))

const directory = temporaryDirectory()
let diagnostics

const codesIn = (file) => diagnostics.filter((it) => it.filename === file).map((it) => it.code)

beforeAll(async () => {
  copyFileSync(join(root, '.oxlintrc.json'), join(directory, '.oxlintrc.json'))
  writeFiles(directory, {
    ...Object.fromEntries(imports.map((it) => [it.file, `export { a } from '${it.source}'`])),
    'hen.ts': `import { egg } from './egg.js'\nexport const hen = () => egg`,
    'egg.ts': `import { hen } from './hen.js'\nexport const egg = () => hen`,
  })
  const lint = await attempt(process.execPath, [binOf('oxlint'), '-f', 'json'], { cwd: directory })
  diagnostics = JSON.parse(lint.output).diagnostics
})

test.each(imports)('in $folder, importing $source is $verdict', ({ file, verdict }) => {
  expect(codesIn(file).includes('eslint(no-restricted-imports)')).toBe(verdict === 'refused')
})

test('a cycle is refused', () => {
  expect(codesIn('hen.ts')).toEqual(['import(no-cycle)'])
})
