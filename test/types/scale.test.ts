import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { compile, compilers, createProject } from './compile.js'

const repeat = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n')

/** 5 state keys, 5 computed values, 6 actions and 4 thunks, all used. No two models share a type. */
const twentyMembers = (m: number) => `
  interface Row${m} { id: string; price${m}: number; tags: string[] }
  const model${m} = model('m${m}', { rows: [] as Row${m}[], text${m}: '', n: 0, on: false, chosen: null as Row${m} | null })
    .computed({ ${repeat(5, (n) => `sum${n}: (s) => s.rows.reduce((sum, row) => sum + row.price${m}, s.n),`)} })
    .actions({ ${repeat(6, (n) => `add${n}(s, row: Row${m}) { s.rows.push(row); s.n = s.sum0 },`)} })
    .thunks({ ${repeat(4, (n) => `async load${n}({ state, actions }, id: string) { actions.add${n}(state.rows[0]!); actions.setText${m}(id); return state.sum${n} },`)} })
  const store${m} = createStore(model${m})
  store${m}.actions.setN(await store${m}.actions.load0(store${m}.state.text${m}))
  store${m}.subscribe((s) => s.sum1, (sum) => store${m}.status.load1.stage === 'busy' && sum)
`

const link = (n: number) =>
  [
    `.computed({ c${n}: (s) => s.${n ? `c${n - 4}` : 'count'} + 1 })`,
    `.actions({ a${n}(s, by: number) { s.count = s.c${n - 1} + by } })`,
    `.thunks({ async t${n}({ state, actions }) { actions.a${n - 1}(1); return state.c${n - 2} } })`,
    `.with(plugin<{ count: number }>().computed({ p${n}: (s) => s.count }))`,
  ][n % 4]!

/** Each round of five stages reads the round before it. */
const stage = (n: number) =>
  [
    `.with(derive('d${n}', (a) => ({ n: ${n ? `a.d${n - 5}.n + a.handlers.h${n - 3}(1)` : 'a.props.start'} })))`,
    `.with(local('l${n}', counter, (a) => a.d${n - 1}.n))`,
    `.with(handlers({ h${n}: (a, by: number) => a.l${n - 1}.state.count + by }))`,
    `.with(defaultProps({ p${n}: 'text' }))`,
    `.with(effect('e${n}', (a) => void a.props.p${n - 1}.length))`,
  ][n % 5]!

const imports = `import { createStore, model, plugin } from 'duetto'\n`
const files = {
  'fifty.ts': imports + repeat(50, twentyMembers),
  'chain.ts': `${imports}
    import { typeOf } from './expect.js'
    export const long = model('long', { count: 0 })${repeat(60, link)}
    const { state, actions } = createStore(long)
    typeOf(state.c56 + state.c0 + state.p59).is<number>()
    typeOf(actions.t58()).is<Promise<number>>()
    typeOf(actions.a1).is<(by: number) => void>()`,
  'stages.ts': `
    import { defaultProps, derive, effect, handlers, local, model, pipeline, run } from 'duetto'
    import { typeOf } from './expect.js'
    const counter = model('counter', (count: number) => ({ count }))
    export const long = pipeline().with(defaultProps({ start: 0 }))${repeat(30, stage)}
    const { args } = run(long.with(derive('d10', (a) => a.d5)))
    typeOf(args.d25.n + args.d0.n + args.l26.state.count).is<number>()
    typeOf(args.handlers.h27).is<(by: number) => number>()
    typeOf(args.props.p3).is<string>()
    // @ts-expect-error The field is downstream.
    long.with(derive('d10', (a) => a.d15))`,
  'needs.ts': `${imports}
    export const m0 = model('m0', { n: 0 })
    export const m1 = model('m1', { n: 1 })
    ${repeat(20, (n) => `export const m${n + 2} = model('m', { n: 0 }).needs({ a: m${n}, b: m${n + 1} }).computed({ sum: (_, { a, b }) => a.state.n + b.state.n })`)}`,
}

const outer = temporaryDirectory()
let project: string

beforeAll(async () => {
  project = await createProject(outer, [])
  writeFiles(project, files)
})

describe.each(compilers)('$name', ({ bin }) => {
  test('50 models of 20 members take under 200,000 instantiations', async () => {
    const { status, output } = await compile(bin, project, ['fifty.ts'], {
      extendedDiagnostics: true,
    })
    expect(status, output).toBe(0)
    const instantiations = Number(/Instantiations:\s+(\d+)/.exec(output)![1])
    expect(instantiations).toBeGreaterThan(1000)
    expect(instantiations).toBeLessThan(200_000)
  })

  test('a pipeline of 30 stages is inferred, and has a declaration', async () => {
    const options = { noEmit: false, declaration: true, outDir: 'out' }
    expect((await compile(bin, project, ['stages.ts'], options)).output).toBe('')
    expect(readFileSync(join(project, 'out/stages.d.ts'), 'utf8').length).toBeLessThan(30_000)
  })

  test('a chain of 60 links and a chain of needs compile, to small declarations', async () => {
    const options = { noEmit: false, declaration: true, outDir: 'out' }
    expect((await compile(bin, project, ['chain.ts', 'needs.ts'], options)).output).toBe('')
    for (const name of ['chain', 'needs']) {
      expect(readFileSync(join(project, `out/${name}.d.ts`), 'utf8').length).toBeLessThan(15_000)
    }
  })
})
