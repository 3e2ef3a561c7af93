import { createStore, model } from 'duetto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  action,
  applyEdit,
  copy,
  describe,
  initialState,
  isContainer,
  read,
  walk,
} from './random-actions.js'

const at = (root, path) =>
  path.reduce((value, key) => (isContainer(value) ? read(value, key) : undefined), root)
const sumOf = ({ rows }) =>
  Array.isArray(rows) && rows.reduce((sum, row) => sum + (row?.a === 1), 0)

const PATHS = [
  ['a'],
  ['b'],
  ['c'],
  ['d'],
  ['a', 'a'],
  ['b', 0],
  ['c', 1, 'b'],
  ['rows', 1],
  ['rows', 69, 'a'],
]
const selectors = [
  ...PATHS.map((path) => (state) => describe(at(state, path))),
  (state) => state.rows?.length,
  (state) => Array.isArray(state.rows) && state.rows.findIndex((row) => row?.a === 2),
  sumOf,
]

/** For each object of the reference: all the paths at which it stands. */
function placesOf(root) {
  const places = new Map()
  for (const [object, path] of walk(root)) places.set(object, [...(places.get(object) ?? []), path])
  return places
}

function check(initial, actions) {
  const store = createStore(
    model('random', initial).computed({ text: (s) => describe(s), sum: sumOf }),
    { onError: (error) => errors.push(error) },
  )
  const errors = []
  let heard = []
  selectors.forEach((selector, index) =>
    store.subscribe(selector, (value) => heard.push([index, value])),
  )
  let changes = 0
  store.subscribe(() => changes++)
  let reference = copy(initial)

  for (const { edits, throws, undone } of actions) {
    const before = reference
    const snapshotBefore = store.snapshot()
    const next = copy(before)
    const known = new Map()
    for (const [object, path] of walk(next)) {
      known.set(object, {
        view: at(store.state, path),
        snapshot: at(snapshotBefore, path),
        text: describe(object),
      })
    }
    heard = []
    changes = 0

    const run = () =>
      store.update((draft) => {
        // First, because an object that the action assigned is plain, and no rollback reaches it.
        expect(() =>
          store.update((inner) => {
            for (const edit of undone) applyEdit(inner, edit)
            throw new Error('inner')
          }),
        ).toThrow('inner')
        for (const edit of edits) {
          applyEdit(draft, edit)
          applyEdit(next, edit)
          expect(draft.text).toBe(describe(next))
        }
        expect(describe(store.snapshot())).toBe(describe(next))
        if (throws) throw new Error('outer')
      })
    if (throws) expect(run).toThrow('outer')
    else run()
    reference = throws ? before : copy(next)

    const snapshot = store.snapshot()
    const text = describe(reference)
    expect([describe(store.state), describe(snapshot), store.state.text]).toEqual([
      text,
      text,
      text,
    ])
    expect(store.state.sum).toBe(sumOf(reference))
    expect(describe(snapshotBefore)).toBe(describe(before))

    const expected = selectors.map((selector, index) => [index, selector(reference)])
    expect(heard.sort(([a], [b]) => a - b)).toEqual(
      expected.filter(([index, value]) => !Object.is(value, selectors[index](before))),
    )
    expect(changes).toBe(snapshot === snapshotBefore ? 0 : 1)
    if (text !== describe(before)) expect(changes).toBe(1)

    const views = [...walk(store.state)].map(([view]) => view)
    expect(new Set(views).size).toBe(views.length)
    if (throws) {
      expect(snapshot).toBe(snapshotBefore)
      continue
    }
    for (const [object, paths] of placesOf(next)) {
      const old = known.get(object)
      if (!old) continue
      const keepers = paths.filter((path) => at(store.state, path) === old.view)
      expect(keepers).toHaveLength(1)
      const isFlat = [...walk(object)].length === 1
      if (isFlat && describe(object) === old.text && [...walk(old.snapshot)].length === 1) {
        expect(at(snapshot, keepers[0])).toBe(old.snapshot)
      }
    }
  }
  expect(errors).toEqual([])
}

test('random actions agree with plain objects', () => {
  fc.assert(fc.property(initialState, fc.array(action, { minLength: 4, maxLength: 8 }), check), {
    seed: Number(process.env.SEED ?? 20261221),
    numRuns: Number(process.env.RUNS ?? 100),
  })
})
