import { beforeAll, describe, expect, test } from 'vitest'
import { temporaryDirectory, writeFiles } from '../support/temporary.js'
import { compile, compilers, createProject } from './compile.js'

/** Each round of six stages reads the round before it. */
const stage = (n: number) =>
  [
    `controlled('value${n}', ${n})`,
    `elements('part${n}')`,
    `uniqueId('id${n}')`,
    `twice('twice${n}', 'value${n - 3}')`,
    `handlers({ set${n}: (a, by: number) => a.value${n - 4}.set(a.twice${n - 1}[0] + by) })`,
    `derive('bag${n}', (a) => ({ id: a.id${n - 3}, ref: a.elements.part${n - 4}, onClick: () => a.handlers.set${n - 1}(1) }) satisfies DomProps)`,
  ][n % 6]

const files = {
  'widget.ts': `
    import { controlled, derive, elements, handlers, pipeline, run, uniqueId } from 'duetto'
    import type { Controlled, DomProps, Stage } from 'duetto'
    import { typeOf } from './expect.js'
    declare function twice<F extends string, From extends string, T>(field: F, from: From): Stage<F, [T, T], Record<From, Controlled<T>>>
    export const long = pipeline()${Array.from({ length: 30 }, (_, n) => `.with(${stage(n)})`).join('\n')}
    typeOf(run(long, { props: { value0: 1, onValue24Change: (n) => n + 1 } }).args.twice27).is<[number, number]>()`,
  'missing.ts': `
    import { derive, type Stage } from 'duetto'
    import { long } from './widget.js'
    declare const greeting: Stage<'greeting', string, { user: string }>
    long.with(greeting)
    long.with(derive('greeting', (a) => a.user))`,
}

const outer = temporaryDirectory()
let project: string

beforeAll(async () => {
  project = await createProject(outer, [])
  writeFiles(project, files)
})

describe.each(compilers)('a widget of 30 stages on $name', ({ bin }) => {
  test('takes under 100,000 instantiations', async () => {
    const { status, output } = await compile(bin, project, ['widget.ts'], {
      extendedDiagnostics: true,
    })
    expect(status, output).toBe(0)
    const instantiations = Number(/Instantiations:\s+(\d+)/.exec(output)![1])
    expect(instantiations).toBeGreaterThan(1000)
    expect(instantiations).toBeLessThan(100_000)
  })

  test('a missing field is named in one short line', async () => {
    const { errors } = await compile(bin, project, ['missing.ts'], { noErrorTruncation: false })
    expect(errors.map(({ text }) => text.trim())).toEqual([
      expect.stringMatching(/^.{0,200}The field 'user' is missing.{0,50}$/),
      expect.stringMatching(/^.{0,50}Property 'user' does not exist.{0,400}$/),
    ])
  })
})
