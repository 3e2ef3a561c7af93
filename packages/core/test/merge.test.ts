import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { merge } from '../src/data/merge.js'

const runs = { seed: 14, numRuns: 400 }
const rows = (ids: string) => [...ids].map((id) => ({ id }))
const merged = (base: unknown, ours: unknown, theirs: unknown) => merge(base, ours, theirs).value

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, 'a', 'b', null, undefined, NaN, new Date(5)),
    fc.array(tie('data'), { maxLength: 5 }),
    fc.dictionary(fc.constantFrom('x', 'y', 'z', 'id'), tie('data'), { noNullPrototype: true }),
    fc.uniqueArray(fc.record({ id: fc.nat(5), v: tie('data') }, { noNullPrototype: true }), {
      selector: (row) => row.id,
    }),
    fc.array(fc.tuple(fc.nat(3), tie('data')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(fc.nat(4)).map((members) => new Set(members)),
  ),
}))

describe('three-way merge', () => {
  test('merging with an unchanged side is the identity, for shared and for copied data', () => {
    fc.assert(
      fc.property(data, data, (base, changed) => {
        expect(merged(base, changed, base)).toBe(changed)
        expect(merged(base, base, changed)).toEqual(changed)
        const clean = { value: changed, conflicts: [] }
        expect(merge(base, changed, structuredClone(base))).toEqual(clean)
        expect(merge(base, structuredClone(base), changed)).toEqual(clean)
        expect(merge(base, changed, structuredClone(changed))).toEqual(clean)
      }),
      { ...runs, numRuns: 3000 },
    )
  })

  test('disjoint changes to rows commute, and equal one made after the other', () => {
    type Row = { id: number; v: number }
    const edit = fc.tuple(fc.constantFrom('set', 'remove', 'insert'), fc.nat(5), fc.nat())
    const apply = (list: Row[], edits: [string, number, number][], parity: number) =>
      edits.reduce((next, [kind, half, v], count) => {
        const id = half * 2 + parity
        if (kind === 'remove') return next.filter((row) => row.id !== id)
        if (kind === 'set') return next.map((row) => (row.id === id ? { id, v } : row))
        return next.flatMap((row) =>
          row.id === id ? [row, { id: 100 + count * 2 + parity, v }] : row,
        )
      }, list)
    const byId = (list: Row[]) => [...list].sort((a, b) => a.id - b.id)
    fc.assert(
      fc.property(fc.array(edit), fc.array(edit), (left, right) => {
        const base = Array.from({ length: 12 }, (_, id) => ({ id, v: 0 }))
        const [ours, theirs] = [apply(base, left, 0), apply(base, right, 1)]
        for (const { value, conflicts } of [merge(base, ours, theirs), merge(base, theirs, ours)]) {
          expect(conflicts).toEqual([])
          expect(byId(value)).toEqual(byId(apply(ours, right, 1)))
          for (const side of [ours, theirs]) {
            const ids = (list: Row[], other: Row[]) =>
              list.map((row) => row.id).filter((id) => other.some((row) => row.id === id))
            expect(ids(value, side)).toEqual(ids(side, value))
          }
        }
      }),
      runs,
    )
  })

  test('edits of different cells of a board commute', () => {
    const cells = fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: 9, maxLength: 9 })
    fc.assert(
      fc.property(cells, (owners) => {
        const only = (player: number) => owners.map((owner) => (owner === player ? owner : 0))
        expect(merge(only(0), only(1), only(2))).toEqual({ value: owners, conflicts: [] })
      }),
      runs,
    )
  })

  test.each([
    ['abc', 'abcx', 'abcy', 'abcyx'],
    ['abcd', 'dabc', 'abxcd', 'dabxc'],
    ['abcde', 'bcdea', 'eabcd', 'ebcda'],
    ['abc', 'ac', 'abxc', 'axc'],
    ['', 'abx', 'aby', 'abyx'],
    ['abc', 'bcx', 'bcy', 'bcyx'],
  ])('%s, changed to %s and to %s, gives %s with ids and without', (base, ours, theirs, result) => {
    expect(merged(rows(base), rows(ours), rows(theirs))).toEqual(rows(result))
    expect(merged([...base], [...ours], [...theirs])).toEqual([...result])
  })

  test('a list without ids keeps edits beside appends and removals', () => {
    expect(merged([1, 2], [9, 2], [1, 2, 3])).toEqual([9, 2, 3])
    expect(merged([{ a: 1 }, { a: 2 }], [{ a: 2 }], [{ a: 1 }, { a: 2, b: 1 }])).toEqual([
      { a: 2, b: 1 },
    ])
    expect(merged(['a', 'b'], ['a'], ['a', 'c'])).toEqual(['a', 'c'])
    expect(merged(['x'], ['x', 'x'], [])).toEqual(['x'])
  })

  test('maps go by key and sets by member, objects among them by content', () => {
    const at = (time: number) => new Date(time)
    expect(merged(new Set([1, at(1)]), new Set([1, at(1), 2]), new Set([at(1), 3]))).toEqual(
      new Set([at(1), 3, 2]),
    )
    expect(
      merged(
        new Map([[at(1), { a: 0, b: 0 }]]),
        new Map([[at(1), { a: 1, b: 0 }]]),
        new Map([[at(1), { a: 0, b: 1 }]]),
      ),
    ).toEqual(new Map([[at(1), { a: 1, b: 1 }]]))
  })

  test('conflicts are reported by path, and go to the chosen side', () => {
    const base = { n: 0, rows: [{ id: 'a', v: 0 }], open: { id: 1, v: 0 } }
    const ours = { n: 1, rows: [], open: { id: 1, v: 1 } }
    const theirs = { n: 2, rows: [{ id: 'a', v: 1 }], open: { id: 2, v: 0 } }
    const conflicts = [['n'], ['rows', 'a'], ['open']]
    expect(merge<object>(base, ours, theirs)).toEqual({ value: ours, conflicts })
    expect(merge<object>(base, ours, theirs, 'theirs')).toEqual({ value: theirs, conflicts })
  })

  test('unchanged parts keep their identity, and shared parts are not visited', () => {
    const shared = {
      get trap() {
        throw new Error('visited')
      },
    }
    const base = { shared, left: { n: 0 }, right: { n: 0 } }
    const [ours, theirs] = [
      { ...base, left: { n: 1 } },
      { ...base, right: { n: 1 } },
    ]
    const { value } = merge(base, ours, theirs)
    expect([
      value.shared === shared,
      value.left === ours.left,
      value.right === theirs.right,
    ]).toEqual([true, true, true])
  })

  test('a key named __proto__ stays a key', () => {
    const value = merged({}, JSON.parse('{"__proto__":{"a":1}}'), { b: 1 }) as object
    expect(Object.keys(value)).toEqual(['b', '__proto__'])
  })
})
