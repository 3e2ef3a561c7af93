import { batch, createStore, matches, model, opaque } from 'duetto'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'

const table = model('table', {
  selected: 0,
  offset: 0,
  byName: {},
  form: { step: 1 },
  rows: [{ id: 0 }, { id: 1 }],
}).computed({ shifted: (s) => s.selected + s.offset, current: (s) => s.rows[s.selected] })

/** Subscribes 1,000 readers, and gives the list of those that ran since. */
function readers(store, read) {
  const ran = []
  for (let id = 0; id < 1000; id++) {
    store.subscribe(
      (s) => (ran.push(id), read(s, id)),
      () => {},
    )
  }
  ran.length = 0
  return () => ran.splice(0).sort((a, b) => a - b)
}

test.each(['selected', 'shifted'])('changing %s reruns two of 1,000 readers', (key) => {
  const store = createStore(table)
  const ran = readers(store, (s, id) => matches(s, key, id))
  store.actions.setSelected(7)
  expect(ran()).toEqual([0, 7])
  store.actions.setSelected(-1)
  expect(ran()).toEqual([7])
  store.actions.setSelected(0)
  expect(ran()).toEqual([0])
})

test('it follows a key of a nested object, which may be missing or replaced', () => {
  const store = createStore(table)
  const ran = readers(store, (s, id) => matches(s.byName, 'lead', id))
  const isUnset = store.select((s) => matches(s.byName, 'lead', undefined))
  expect(isUnset.value).toBe(true)
  store.update((s) => void (s.byName.lead = 3))
  expect([ran(), isUnset.value]).toEqual([[3], false])
  store.update((s) => void delete s.byName.lead)
  expect([ran(), isUnset.value]).toEqual([[3], true])
  store.actions.setByName({ lead: 5 })
  expect(isUnset.value).toBe(false)
})

test('it is current inside an action and a batch, and forgets what is rolled back', () => {
  const store = createStore(table.computed({ isFifth: (s) => matches(s, 'selected', 5) }))
  const heard = vi.fn()
  store.subscribe((s) => s.isFifth, heard)
  const seen = []
  const attempt = () =>
    store.update((s) => {
      s.offset++
      seen.push(s.isFifth)
      s.selected = 5
      seen.push(matches(s, 'selected', 5), s.isFifth)
      throw new Error('no')
    })
  expect(attempt).toThrow('no')
  expect([seen, store.state.isFifth, heard.mock.calls]).toEqual([[false, true, true], false, []])
  batch(() => {
    store.actions.setSelected(5)
    expect(store.state.isFifth).toBe(true)
  })
})

test('objects match by identity', () => {
  const { state, snapshot } = createStore(table)
  expect(matches(state, 'form', state.form)).toBe(true)
  expect(matches(state, 'form', { step: 1 })).toBe(false)
  expect(state.rows.map((row) => matches(state, 'current', row))).toEqual([true, false])
  expect(matches(state.rows, 1, state.rows[1])).toBe(true)
  expect(matches(snapshot(), 'selected', 0)).toBe(true)
})

test('it agrees with === over random changes', () => {
  const values = [0, -0, 1, NaN, '', '1', null, undefined, true, 1n, opaque({}), () => {}]
  const value = fc.constantFrom(...values)
  const property = fc.property(fc.array(fc.array(value, { maxLength: 3 })), (batches) => {
    const store = createStore(table)
    const answers = values.map((each) => store.select((s) => matches(s, 'selected', each)))
    const stops = answers.filter((_, index) => index % 2).map((each) => each.subscribe(() => {}))
    for (const writes of batches) {
      batch(() => writes.forEach((next) => store.actions.setSelected(() => next)))
      const expected = values.map((each) => store.state.selected === each)
      expect(answers.map((each) => each.value)).toEqual(expected)
    }
    stops.forEach((stop) => stop())
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
})
