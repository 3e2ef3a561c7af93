import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { buildDist } from '../support/build.js'
import { root } from '../support/project.js'
import { BUDGET, essentials, measureBundle } from './measure.mjs'

beforeAll(buildDist)

const names = (bundle, pattern) =>
  bundle.modules.map(({ name }) => name).filter((name) => pattern.test(name))

describe.each(['react', 'solid'])('a typical %s app', (framework) => {
  let bundle
  beforeAll(async () => {
    bundle = await measureBundle(essentials(framework))
  })

  test(`takes at most ${BUDGET} bytes, signals included`, () => {
    expect(names(bundle, /signals-core/)).toHaveLength(1)
    expect(bundle.gzipped, `See \`node test/size/modules.mjs ${framework}\``).toBeLessThanOrEqual(
      BUDGET,
    )
  })

  test('takes what the README says', () => {
    const [, said] = /about (\d+) kB/.exec(readFileSync(`${root}README.md`, 'utf8'))
    expect(Math.abs(bundle.gzipped / 1000 - said)).toBeLessThan(1)
  })

  test.each([
    ['pipelines', /\/pipeline\//, `export { component } from 'duetto/${framework}'`],
    ['plug-ins', /\/plugins\//, `export { persist } from 'duetto'`],
    ['classes', /\/model\/class\//, `export { fromClass } from 'duetto'`],
    ['settings', /\/model\/settings\//, `export { settings } from 'duetto'`],
    ['serialize', /serializ/, `export { serialize } from 'duetto'`],
    ['the easy-peasy entry', /easy-peasy|redux/, `export { createStore } from 'duetto/easy-peasy'`],
  ])('pays nothing for %s', async (_feature, pattern, usage) => {
    expect(names(bundle, pattern)).toEqual([])
    // The pattern does find the feature in a bundle that uses it.
    expect(names(await measureBundle(usage), pattern)).not.toEqual([])
  })

  test('holds nothing of the other framework', () => {
    const other = framework === 'react' ? /solid/ : /react(?!\/signals-core)/
    expect(names(bundle, other)).toEqual([])
  })
})

test.each([
  ['persist', /\/plugins\/(undo|validate|devtools)/],
  ['undoable', /\/plugins\/(persist|validate|devtools)/],
  ['validate', /\/plugins\/(persist|undo|devtools)/],
  ['devtools', /\/plugins\/(persist|undo|validate)/],
])('%s brings no other plug-in', async (name, others) => {
  const bundle = await measureBundle(`export { ${name} } from 'duetto'`)
  expect(names(bundle, new RegExp(`/plugins/${name.slice(0, 4)}`))).not.toEqual([])
  expect(names(bundle, others)).toEqual([])
})
