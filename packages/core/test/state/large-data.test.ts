import { createStore, matches, model } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { listen, make, rowsOf } from './support.js'

function fail(store, edit): void {
  const recipe = (s) => {
    edit(s)
    throw new Error('no')
  }
  expect(() => store.update(recipe)).toThrow('no')
}

describe('an inner action that fails takes back', () => {
  test('a write through a variable to large data, after many writes', () => {
    const store = make({ rows: [], n: 0 })
    store.update((s) => {
      const rows = (s.rows = rowsOf(400))
      while (s.n < 100) s.n++
      fail(store, (inner) => (expect(inner.rows === rows).toBe(true), rows[9].id++, rows.pop()))
    })
    expect(store.snapshot().rows).toEqual(rowsOf(400))
  })

  test.each([
    (box) => (box.rows[1].id = 9),
    (box) => box.rows.push(1, 2),
    (box) => box.rows.reverse().splice(0, 1),
    (box) => (box.rows.length = 0),
    (box) => delete box.byId[0] && (box.byId.more = box.byId[1].id++),
    (box) => box.map.set(0, 1).set(-1, 1).get(1).id++,
    (box) => box.map.forEach((row) => row.id++),
    (box) => box.set.add(0).add(-1).delete(1),
  ])('%s, late in a loop of inner actions', (edit) => {
    const fresh = () => ({
      rows: rowsOf(400),
      byId: { ...rowsOf(400) },
      map: new Map(rowsOf(400).entries()),
      set: new Set(rowsOf(400).keys()),
    })
    const store = make({ box: null })
    store.update((s) => {
      s.box = fresh()
      for (let step = 0; step < 20; step++) store.update(() => {})
      fail(store, (inner) => edit(inner.box))
    })
    expect(store.snapshot().box).toEqual(fresh())
  })
})

describe('a frozen row in large assigned data is edited as a copy', () => {
  const frozen = () => rowsOf(300).map((row) => Object.freeze(row))

  test.each([
    ['a list', () => [], (all, row) => all.push(row), (all, id) => all[id]],
    ['a record', () => ({}), (all, row) => (all[row.id] = row), (all, id) => all[id]],
    ['a Map', () => new Map(), (all, row) => all.set(row.id, row), (all, id) => all.get(id)],
  ])('while %s is filled', (_name, empty, add, find) => {
    const [store, rows, own] = [make({ all: null }), frozen(), empty()]
    store.update((s) => {
      s.all = own
      for (const row of rows) {
        add(s.all, row)
        find(s.all, row.id).label = 'edited'
      }
    })
    const { all } = store.snapshot()
    expect(rows.filter(({ id }) => find(all, id).label !== 'edited')).toEqual([])
    expect(rows.filter((row) => find(own, row.id) !== row)).toEqual([])
  })

  test('when it is added afterwards', () => {
    const store = make({ rows: [] })
    store.update((s) => {
      s.rows = rowsOf(300)
      s.rows.push(Object.freeze({ id: 300 }))
      s.rows.at(-1).id++
    })
    expect(store.state.rows.at(-1)).toEqual({ id: 301 })
  })
})

describe('a large computed result that was only read so far', () => {
  function start(): any {
    const store = createStore(
      model('demo', { n: 1, form: {}, rows: rowsOf(1) })
        .computed({
          list: (s) => [...rowsOf(2000), { row: s.rows[0], twice: () => s.n * 2 }],
        })
        .actions({ open: (s, row) => void (row.id++, (s.form = row)) }),
    )
    void store.state.list
    return store
  }

  test('is unharmed by an action that is given a part of it', () => {
    const store = start()
    store.actions.open(store.state.list[1999])
    expect([store.state.form.id, store.state.list[1999].id]).toEqual([2000, 1999])
  })

  test('gives snapshots of the state that it holds', () => {
    const store = start()
    const listener = listen(store, (s) => s.list)
    store.update((s) => void (s.rows[0].id = 7))
    expect(listener.mock.calls[0][0].at(-1).row).toBe(store.snapshot().rows[0])
  })
})

test('selections that match, made before anyone subscribes, rerun two at a time', () => {
  const store = make({ selected: 0 })
  const ask = vi.fn((s, id) => matches(s, 'selected', id))
  const selections = rowsOf(1000).map(({ id }) => store.select((s) => ask(s, id)))
  selections.forEach(({ value }) => value)
  const stops = selections.map((selection) => selection.subscribe(() => {}))
  store.actions.setSelected(7)
  expect(ask).toHaveBeenCalledTimes(1002)
  stops.forEach((stop) => stop())
  store.actions.setSelected(9)
  expect([selections[7].value, selections[9].value]).toEqual([false, true])
})

describe.each([3, 400])('a computed list of %i is unharmed by an action that edits it', (count) => {
  const start = (): any =>
    createStore(
      model('demo', { count, first: 0 })
        .computed({ list: (s) => rowsOf(s.count) })
        .actions({ turn: (s, list) => void (s.first = ++list.reverse()[0].id) }),
    )

  test('as an argument', () => {
    const store = start()
    store.actions.turn(store.state.list)
    expect([store.state.first, store.state.list]).toEqual([count, rowsOf(count)])
  })

  test('through the store', () => {
    const store = start()
    store.update((s) => void (s.first = ++store.state.list.reverse()[0].id))
    expect([store.state.first, store.state.list]).toEqual([count, rowsOf(count)])
  })
})

test('a sum over a row that the action added runs again only when that row is edited', () => {
  const sum = vi.fn((s) => s.rows.reduce((total, row) => total + row.id, 0))
  const store: any = createStore(
    model('demo', { rows: rowsOf(100), seen: [] }).computed({ sum, double: (s: any) => s.sum * 2 }),
  )
  store.update((s) => {
    const row = { id: 50 }
    s.rows.push(row)
    for (let step = 0; step < 100; step++) s.seen[0] = s.double
    row.id++
    s.seen.push(s.double, s.sum)
    expect(sum).toHaveBeenCalledTimes(2)
    row.id++
  })
  expect([...store.state.seen, store.state.double]).toEqual([10_000, 10_002, 5001, 10_004])
})
