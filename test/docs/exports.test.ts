import { createRequire } from 'node:module'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { buildDist } from '../support/build.js'
import { root } from '../support/project.js'
import { pages } from './pages.js'

// TypeScript 7 has no stable JavaScript API, so 5.9 reads the declarations.
const ts = createRequire(join(root, 'test/compat/package.json'))('typescript')

const entries = Object.entries(manifest.exports)
  .filter(([path]) => path !== './package.json')
  .map(([path, conditions]) => ({
    entry: `duetto${path.slice(1)}`,
    declarations: join(root, conditions.default.types),
  }))

/** Every word that the docs set as code, inline or in a block. */
const mentioned = new Set(
  pages
    .flatMap(({ prose, blocks }) => [
      ...(prose.match(/`[^`\n]+`/g) ?? []),
      ...blocks.map(({ code }) => code),
    ])
    .flatMap((code) => code.match(/[\w$]+/g) ?? []),
)

let program

beforeAll(async () => {
  await buildDist()
  program = ts.createProgram(
    entries.map(({ declarations }) => declarations),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  )
})

function exportsOf(declarations) {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarations))
  const symbols = checker.getExportsOfModule(module)
  expect(symbols.length).toBeGreaterThan(0)
  return symbols.map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return { name: symbol.name, hasComment: target.getDocumentationComment(checker).length > 0 }
  })
}

describe.each(entries)('every export of $entry', ({ declarations }) => {
  const namesWhere = (fails) =>
    exportsOf(declarations)
      .filter(fails)
      .map(({ name }) => name)

  test('has a doc comment', () => {
    expect(namesWhere(({ hasComment }) => !hasComment)).toEqual([])
  })

  test('is mentioned in the docs', () => {
    expect(namesWhere(({ name }) => !mentioned.has(name))).toEqual([])
  })
})
