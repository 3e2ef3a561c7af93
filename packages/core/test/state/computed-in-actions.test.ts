import { createStore, model, snapshotOf } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { retainedBytes } from '../../../../test/support/gc.js'
import { listen, make, rowsOf } from './support.js'

const start = (state, formulas): any => createStore(model('demo', state).computed(formulas))

describe.each([3, 400])('a computed value over %i rows', (count) => {
  const table = (formulas) => start({ rows: rowsOf(count), total: 0, form: null }, formulas)

  test('runs again in an action only after a write to what it read', () => {
    const sum = vi.fn((s) => s.rows.reduce((total, row) => total + row.id, 0))
    const store = table({ sum, double: (s) => s.sum * 2 })
    const base = count * (count - 1)
    for (const round of [1, 2]) {
      store.update((s) => {
        s.form = { round }
        for (const row of s.rows) row.label = `${(s.total = s.double)} ${round}`
      })
    }
    expect([store.state.total, store.state.double, sum.mock.calls.length]).toEqual([base, base, 1])
    store.update((s) => void (s.rows[1].id++, (s.total = s.double), (s.total = s.double)))
    expect([store.state.total, sum.mock.calls.length]).toEqual([base + 2, 2])
  })

  test('is unharmed by edits in an action', () => {
    const formula = (s) => ({
      ids: s.rows.map((row) => row.id),
      texts: s.rows.map((row) => ({ text: row.label })),
    })
    const store = table({ parts: formula })
    const expected = formula({ rows: rowsOf(count) })
    store.update((s) => {
      const { ids, texts } = s.parts
      ids.reverse()
      texts[0].text = 'edited'
      s.form = { ids, first: texts[0] }
      expect(snapshotOf(s.parts)).toEqual(expected)
    })
    expect(store.state.parts).toEqual(expected)
    expect(store.snapshot().form).toEqual({
      ids: expected.ids.toReversed(),
      first: { text: 'edited' },
    })
  })

  test('leads to the drafts of its rows', () => {
    const store = table({
      index: (s) => Object.fromEntries(s.rows.map((row) => [row.id, row])),
      ranks: (s) => new Map(s.rows.map((row) => [row, { row }])),
      all: (s) => s.rows.filter(() => true),
      api: (s) => ({ at: (index) => () => s.rows[index] }),
    })
    const last = store.state.rows.at(-1)
    store.update((s) => {
      s.index[0].label = 'a'
      s.ranks.get(s.rows[1]).row.label = 'b'
      s.api.at(2)().label = 'c'
      expect([s.all.indexOf(s.rows[2]), [...s.ranks.keys()][1] === s.rows[1]]).toEqual([2, true])
      s.rows = s.all.reverse()
    })
    expect(store.state.rows.slice(-3).map(({ label }) => label)).toEqual(['c', 'b', 'a'])
    expect(store.state.rows[0]).toBe(last)
  })
})

test('a constant that a computed value returns stays itself in an action', () => {
  const plans = [{ price: 1 }, { price: 2 }]
  const store = start({ at: 1 }, { plan: (s) => plans[s.at] })
  store.update((s) => void expect(plans.indexOf(s.plan)).toBe(1))
})

test('a part of a computed result is unharmed as an argument', () => {
  const store = createStore(
    model('demo', { n: 1, form: {} })
      .computed({ blank: (s) => ({ fields: { size: s.n } }) })
      .actions({ open: (s, fields) => void (fields.size++, (s.form = fields)) }),
  )
  store.actions.open(store.state.blank.fields)
  expect([store.state.form, store.state.blank.fields]).toEqual([{ size: 2 }, { size: 1 }])
})

test('a computed value that takes a snapshot is current in an action', () => {
  const store = start(
    { doc: { n: 1 }, out: '' },
    { text: (s) => JSON.stringify(snapshotOf(s.doc)) },
  )
  store.update((s) => void (s.text, s.doc.n++, (s.out = s.text)))
  expect([store.state.out, store.state.text]).toEqual(['{"n":2}', '{"n":2}'])
})

describe('keys that do not exist', () => {
  test.each([
    ['a record', (s) => s.byId[s.query]],
    ['the rows of a long list', (s) => s.rows.some((row) => row[s.query])],
  ])('leave nothing behind in %s', async (_name, hit) => {
    const store = start({ byId: {}, rows: rowsOf(65), query: '' }, { hit })
    const search = (from) => {
      for (let id = from; id < from + 5000; id++)
        void (store.actions.setQuery(`k${id}`), store.state.hit)
    }
    search(0)
    const before = await retainedBytes()
    search(5000)
    expect((await retainedBytes()) - before).toBeLessThan(250_000)
    store.update((s) => void (s.byId[s.query] = s.rows[9][s.query] = true))
    expect(store.state.hit).toBe(true)
  })

  test('are each followed alone, however many are awaited', () => {
    const store = make({ byId: {} })
    const select = vi.fn((s, id) => s.byId[id])
    const listeners = rowsOf(1000).map(({ id }) => listen(store, (s) => select(s, id)))
    const unwatched = store.select((s) => s.byId.late)
    void unwatched.value
    for (const { id } of rowsOf(3000)) void store.select((s) => s.byId[`other ${id}`]).value
    expect(select).toHaveBeenCalledTimes(1000)
    select.mockClear()
    store.update((s) => void (s.byId[3] = s.byId[700] = s.byId.late = 1))
    expect([select.mock.calls.length, unwatched.value]).toEqual([2, 1])
    expect([3, 700].map((id) => listeners[id].mock.calls.length)).toEqual([1, 1])
  })
})
