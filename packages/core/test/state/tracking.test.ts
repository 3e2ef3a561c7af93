import { effect } from '@preact/signals-core'
import { batch, createStore, snapshotOf } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { cart, listen, make, rowsOf } from './support.js'

describe('tracking', () => {
  test('editing one of 1,000 rows runs one selector, even when each finds its row', () => {
    const store = make({ rows: rowsOf(1000) })
    const select = vi.fn((s, id) => s.rows.find((row) => row.id === id)?.label)
    const listeners = rowsOf(1000).map(({ id }) => listen(store, (s) => select(s, id)))
    select.mockClear()
    store.update((s) => void (s.rows[500].label = 'edited'))
    expect(select).toHaveBeenCalledTimes(1)
    store.update((s) => void (s.rows[3].id = 900))
    expect([3, 500, 900].map((id) => listeners[id].mock.lastCall[0])).toEqual([
      undefined,
      'edited',
      'row 3',
    ])
  })

  test('a missing key, a key list and a size are each followed alone', () => {
    const store = make({ byId: { a: 1 }, map: new Map([['a', 1]]) })
    const selectors = [
      (s) => s.byId.b,
      (s) => Object.keys(s.byId),
      (s) => s.map.size,
      (s) => s.map.has('b'),
    ].map((each) => vi.fn(each))
    for (const selector of selectors) listen(store, selector)
    const runs = () => selectors.map((selector) => selector.mock.calls.length)
    store.update((s) => void (s.byId.a++, s.map.set('a', 2)))
    expect(runs()).toEqual([1, 1, 1, 1])
    store.update((s) => void ((s.byId.c = 1), s.map.set('c', 1)))
    expect(runs()).toEqual([1, 2, 2, 1])
    store.update((s) => void ((s.byId.b = 1), s.map.set('b', 1)))
    expect(runs()).toEqual([2, 3, 3, 2])
  })

  test('a selection of a missing key stays right after its subscriber leaves', () => {
    const store = make({ byId: {} })
    const selected = store.select((s) => s.byId.a)
    selected.subscribe(() => {})()
    store.update((s) => void (s.byId.a = 1))
    expect(selected.value).toBe(1)
  })

  test('a plain preact effect follows the state, once per batch', () => {
    const store = make({ user: { age: 1 } })
    const ages = []
    effect(() => void ages.push(store.state.user.age))
    batch(() => [2, 3].forEach((age) => store.actions.setUser({ age })))
    expect(ages).toEqual([1, 3])
  })

  test("a selector's state objects come out as snapshots, and a model's state keeps its computed values", () => {
    const store = createStore(cart)
    const selected = store.select((s) => ({ all: s, dear: s.dear, note: s.note }))
    const { all, dear } = selected.value
    expect(dear[0]).toBe(store.snapshot().items[0])
    expect([all.total, all.items]).toEqual([2, store.snapshot().items])
    store.actions.setNote('hi')
    expect(selected.value.dear).toBe(dear)
    expect(snapshotOf(store.state)).toBe(store.snapshot())
  })
})
