import { createStore, model, snapshotOf } from 'duetto'
import { describe, expect, test } from 'vitest'
import { listen, make, rowsOf } from './support.js'

describe('the array that a callback is given', () => {
  test.each(['forEach', 'map', 'filter', 'find', 'findLastIndex', 'some', 'flatMap'])(
    'is read-only in %s of a view',
    (method) => {
      const { state } = make({ list: [1, 2, 3] })
      expect(() => state.list[method]((_item, _index, list) => list.reverse())).toThrow(/read-only/)
      expect([...state.list]).toEqual([1, 2, 3])
    },
  )

  test.each(['reduce', 'reduceRight'])('is read-only in %s of a view', (method) => {
    const { state } = make({ list: [1, 2, 3] })
    const stopEarly = (_sum, _item, _index, list) => list.splice(1)
    expect(() => state.list[method](stopEarly, 0)).toThrow(/read-only/)
    expect([...state.list]).toEqual([1, 2, 3])
  })

  test('is the draft in an action', () => {
    const store = make({ list: [1, 2] })
    store.update((s) => void s.list.filter((item, index, list) => (list[index] = item * 2)))
    expect(store.snapshot().list).toEqual([2, 4])
  })

  test.each([5, 80])('is followed by a selector, over %i rows', (count) => {
    const store = make({ rows: rowsOf(count) })
    const isFirst = (row, index, rows) => rows.findIndex((r) => r.label === row.label) === index
    const listener = listen(store, (s) => s.rows.filter(isFirst).length)
    store.update((s) => void (s.rows[3].label = 'row 0'))
    store.update((s) => void s.rows.push({ id: -1, label: 'new' }))
    expect(listener.mock.calls.map(([value]) => value)).toEqual([count - 1, count])
  })
})

test('a search finds a row before and after the action rearranges the list', () => {
  const store = make({ rows: rowsOf(3) })
  const [, row] = store.snapshot().rows
  store.update((s) => {
    expect([s.rows.indexOf(row), s.rows.indexOf(s.rows[2])]).toEqual([1, 2])
    const fresh = { id: 3, label: '' }
    s.rows.push(...s.rows.splice(1, 1), fresh)
    expect([s.rows.indexOf(row), s.rows.indexOf(fresh)]).toEqual([2, 3])
  })
  expect(store.state.rows.indexOf(row)).toBe(2)
})

describe('a computed value', () => {
  const table = model('table', { rows: rowsOf(2), picked: [], form: null }).computed({
    ids: (s) => s.rows.map((row) => row.id),
    blank: (s) => ({ tags: [s.rows.length] }),
    ranks: (s) => new Map(s.rows.map((row, index) => [row, index])),
    last: (s) => s.rows.at(-1),
  })

  test('is unharmed when an action assigns it and edits the assigned', () => {
    const store = createStore(table)
    store.update((s) => {
      s.picked = s.ids
      s.picked.push(9)
    })
    store.update((s) => {
      s.form = { ...s.blank }
      s.form.tags.push(9)
    })
    expect(store.snapshot()).toMatchObject({ picked: [0, 1, 9], form: { tags: [2, 9] } })
    expect([store.state.ids, store.state.blank]).toEqual([[0, 1], { tags: [2] }])
  })

  test('is unharmed when it reaches such an action from outside', () => {
    const store = createStore(table)
    const { ids } = store.state
    store.update((s) => {
      s.picked = ids
      s.picked.push(9)
    })
    expect([store.snapshot().picked, store.state.ids]).toEqual([
      [0, 1, 9],
      [0, 1],
    ])
  })

  test('gives an object that the action assigned as itself', () => {
    const store = createStore(table)
    store.update((s) => {
      const row = { id: 2, label: '' }
      s.rows.push(row)
      expect([s.last === row, s.rows[2] === row]).toEqual([true, true])
    })
  })

  test('may be a Map with rows as keys', () => {
    const store = createStore(table)
    store.update((s) => void expect(s.ranks.get(s.rows[1])).toBe(1))
    const { rows, ranks } = store.select((s) => s).value
    expect(ranks.get(rows[1])).toBe(1)
  })
})

describe('a symbol key', () => {
  const key = Symbol('key')

  test('survives a spread', () => {
    const store = make({ row: { [key]: 1, n: 1 } })
    store.update((s) => void (s.row = { ...s.row, n: 2 }))
    expect(store.snapshot().row).toEqual({ [key]: 1, n: 2 })
  })

  test('counts when fresh data is compared with the old', () => {
    const store = make({ row: {} })
    const listener = listen(store)
    for (const row of [{ [key]: 1 }, { [key]: 2 }, { [key]: 2 }, {}]) {
      store.actions.setRow(row)
      expect(snapshotOf(store.state.row)[key]).toBe(row[key])
    }
    expect(listener).toHaveBeenCalledTimes(3)
  })
})

test.each([
  ['a property of a Map', (s) => (s.map.a = 2), /state\.map\.a is in a Map or Set/],
  ['a deleted property of a Set', (s) => delete s.set.a, /state\.set\.a is in a Map or Set/],
  ['a getter', (s) => Object.defineProperty(s, 'n', { get: () => 2 }), /state\.n can hold only/],
  ['an attribute', (s) => Object.defineProperty(s, 'n', { enumerable: false }), /can hold only/],
])('%s is refused by name', (_what, write, message) => {
  const initial = { map: new Map([['a', 1]]), set: new Set(['a']), n: 1 }
  const store = make(initial)
  expect(() => store.update(write)).toThrow(message)
  expect(store.snapshot()).toEqual(initial)
})
