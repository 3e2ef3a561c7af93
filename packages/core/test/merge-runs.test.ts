import fc from 'fast-check'
import { expect, test } from 'vitest'
import { merge } from '../src/data/merge.js'

type Row = { id: string; v: number }

const base: Row[] = Array.from({ length: 14 }, (_, id) => ({ id: `${id}`, v: 0 }))
const edits = fc.array(
  fc.tuple(fc.constantFrom('set', 'remove', 'insert', 'move'), fc.nat(14), fc.nat(14)),
  { maxLength: 3 },
)

function edited(side: string, steps: [string, number, number][]): Row[] {
  const list = [...base]
  steps.forEach(([kind, at, v], count) => {
    if (kind === 'set' && list[at]) list[at] = { ...list[at], v }
    if (kind === 'remove') list.splice(at, 1)
    if (kind === 'insert') list.splice(at, 0, { id: side + count, v })
    if (kind === 'move') list.splice(v, 0, ...list.splice(at, 1))
  })
  return list
}

test('rows that the versions share are merged as their copies would be', () => {
  fc.assert(
    fc.property(edits, edits, (left, right) => {
      const [ours, theirs] = [edited('ours', left), edited('theirs', right)]
      expect(merge(base, ours, theirs)).toEqual(merge(structuredClone(base), ours, theirs))
    }),
    { seed: 14, numRuns: 2000 },
  )
})
