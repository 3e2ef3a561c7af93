import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { buildDist } from '../support/build.js'
import { root } from '../support/project.js'
import { pages } from './pages.js'

// TypeScript 7 has no stable JavaScript API, so 5.9 reads the declarations.
const ts = createRequire(join(root, 'test/compat/package.json'))('typescript')

const declarations = new Map(
  Object.entries(manifest.exports)
    .filter(([path]) => path !== './package.json')
    .map(([path, conditions]) => [`duetto${path.slice(1)}`, join(root, conditions.default.types)]),
)

const codeIn = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code)

/** Each second-level heading names the entries that its section lists. */
const sections = pages
  .filter(({ path }) => path === 'docs/reference.md' || path === 'docs/adapters.md')
  .flatMap(({ prose }) => prose.split(/^## /m).slice(1))
  .map((section) => ({ entries: codeIn(section.split('\n')[0]), names: namesIn(section) }))

/** The names in a section's columns of exports and of types, or in its text if it has no table. */
function namesIn(section) {
  const tables = section.match(/(^\|.*\n)+/gm)
  const texts = tables?.flatMap((table) => {
    const [head, ...rows] = table.split('\n').map((row) => row.split('|'))
    return rows.flatMap((cells) => cells.filter((_, column) => /Export|Type/.test(head[column])))
  })
  return (texts ?? section.split('\n').slice(1))
    .flatMap(codeIn)
    .flatMap((code) => /^\w+/.exec(code) ?? [])
}

let program

beforeAll(async () => {
  await buildDist()
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }
  program = ts.createProgram([...declarations.values()], options)
})

function exportsOf(entry) {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarations.get(entry)))
  return checker.getExportsOfModule(module).map(({ name }) => name)
}

test('the reference has one section for each entry', () => {
  const listed = sections.flatMap(({ entries }) => entries)
  expect(listed.toSorted()).toEqual([...declarations.keys()].toSorted())
})

test.each(sections)('the section on $entries lists its exports, and no others', (section) => {
  const exported = new Set(section.entries.flatMap(exportsOf))
  expect([...new Set(section.names)].toSorted()).toEqual([...exported].toSorted())
})
