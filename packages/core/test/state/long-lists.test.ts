import fc from 'fast-check'
import { expect, test } from 'vitest'
import { make, rowsOf } from './support.js'

test('a failed action puts back more rows than a call can take as arguments', () => {
  const list = Array.from({ length: 200_000 }, (_, index) => index)
  const store = make({ list })
  expect(() =>
    store.update((s) => {
      s.list.length = 1
      throw new Error('undo')
    }),
  ).toThrow('undo')
  expect(store.snapshot().list.join()).toBe(list.join())
})

test('snapshots follow any mix of splices and edits, and share the other rows', () => {
  const edit = fc.record({ kind: fc.nat(4), at: fc.nat(60), count: fc.nat(3) })
  const action = fc.record({ edits: fc.array(edit, { maxLength: 3 }), looks: fc.boolean() })
  const agrees = (actions) => {
    const reference = rowsOf(40)
    const store = make({ rows: reference })
    let previous = store.snapshot().rows
    let nextId = reference.length
    for (const { edits, looks } of actions) {
      store.update((s) => {
        for (const { kind, at, count } of edits) {
          const ids = Array.from({ length: count }, () => nextId++)
          for (const rows of [s.rows, reference]) {
            const fresh = ids.map((id) => ({ id, label: '' }))
            if (kind === 0) rows.splice(at, count)
            if (kind === 1) rows.splice(at, at % 2, ...fresh)
            if (kind === 2) rows.push(...fresh)
            if (kind === 3) rows.pop()
            if (kind === 4 && rows[at]) rows[at].label += '!'
          }
        }
      })
      if (!looks) continue
      const { rows } = store.snapshot()
      expect(rows).toEqual(reference)
      const kept = (row) => previous.find(({ id, label }) => id === row.id && label === row.label)
      expect(rows.filter((row) => kept(row) && kept(row) !== row)).toEqual([])
      previous = rows
    }
  }
  fc.assert(fc.property(fc.array(action, { minLength: 10 }), agrees), { seed: 1221, numRuns: 150 })
})
