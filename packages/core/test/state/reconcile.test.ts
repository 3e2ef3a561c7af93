import { reconcile } from 'duetto'
import { describe, expect, test } from 'vitest'
import { listen, make, rowsOf } from './support.js'

describe('reconcile', () => {
  test('keeps rows by key and notifies only those that differ', () => {
    const store = make({ rows: rowsOf(3) })
    const [first, second] = store.state.rows
    const listeners = [first, second].map((row) => listen(store, () => row.label))
    const next = [{ id: 9, label: 'new' }, { id: 1, label: 'edited', more: [1] }, rowsOf(1)[0]]
    store.update((s) => reconcile(s.rows, next))
    expect(store.snapshot().rows).toEqual(next)
    expect([store.state.rows.indexOf(first), store.state.rows.indexOf(second)]).toEqual([2, 1])
    expect(listeners.map((listener) => listener.mock.calls.length)).toEqual([0, 1])
  })

  test('takes another key, nested rows, Maps and Sets, and drops missing keys', () => {
    const data = (order, extra) => ({
      pages: new Map([['p', order.map((sku) => ({ sku }))]]),
      tags: new Set(order),
      ...extra,
    })
    const store = make(data(['a', 'b'], { old: 1 }))
    const row = store.state.pages.get('p')[0]
    store.update((s) => reconcile(s, data(['b', 'a']), 'sku'))
    expect(store.snapshot()).toEqual(data(['b', 'a']))
    expect(store.state.pages.get('p')[1]).toBe(row)
  })

  test('refuses values of different kinds, and a cycle', () => {
    const store = make({ rows: [], tree: { next: {} } })
    const cycle = {}
    cycle.next = cycle
    expect(() => store.update((s) => reconcile(s.rows, {}))).toThrow(/\[demo\] reconcile\(\) needs/)
    expect(() => store.update((s) => reconcile(s.tree, cycle))).toThrow(/\[demo\].*next.*cycle/)
  })
})
