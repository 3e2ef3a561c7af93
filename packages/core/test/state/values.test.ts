import { createStore, model, opaque } from 'duetto'
import { inspect } from 'node:util'
import { describe, expect, test, vi } from 'vitest'
import { listen, make, rowsOf } from './support.js'

describe('state is a tree of values', () => {
  test('an object in two places becomes two, and its earlier place keeps the identity', () => {
    const store = make({ picked: null, rows: rowsOf(3) })
    const row = store.state.rows[2]
    store.update((s) => {
      s.picked = s.rows[2]
      s.rows.unshift(s.picked)
      s.picked.label = 'all three'
    })
    store.update((s) => void (s.picked.label = 'one'))
    expect(store.state.rows[3]).toBe(row)
    expect([store.state.rows[0].label, row.label]).toEqual(['all three', 'all three'])
  })

  test('a row stays with its list when the list is replaced and the row is also put elsewhere', () => {
    const store = make({ last: { row: {} }, rows: rowsOf(3) })
    const row = store.state.rows[1]
    store.update((s) => ({ last: { row: s.rows[1] }, rows: s.rows.filter(({ id }) => id) }))
    expect(store.state.rows[0]).toBe(row)
    expect(store.state.last.row).toEqual(row)
  })

  test('a moved row keeps its identity, even behind a new one that looks the same', () => {
    const store = make({ rows: [{ text: '' }] })
    const [row] = store.snapshot().rows
    store.update((s) => void (s.rows = [{ text: '' }, ...s.rows]))
    expect(store.snapshot().rows[1]).toBe(row)
  })

  test('Map keys and Set members are held by reference', () => {
    const key = { id: 1 }
    const store = make({ map: new Map([[key, { n: 1 }]]), set: new Set([key]), rows: rowsOf(1) })
    store.update((s) => {
      s.map.get(key).n++
      s.set.add(s.rows[0])
    })
    expect(store.snapshot().map.get(key)).toEqual({ n: 2 })
    expect([key, store.state.rows[0]].map((member) => store.state.set.has(member))).toEqual([
      true,
      true,
    ])
    expect([store.state.map instanceof Map, store.state.set instanceof Set]).toEqual([true, true])
  })

  test('a Set is walked as it grows', () => {
    const store = make({ seen: new Set([1]) })
    store.update((s) => {
      for (const n of s.seen) if (n < 4) s.seen.add(n + 1)
    })
    expect([...store.state.seen]).toEqual([1, 2, 3, 4])
  })

  test.each([
    ['Date', new Date(1), new Date(2)],
    ['Map', new Map([[1, 1]]), new Map([[1, 2]])],
    ['Set', new Set([1]), new Set([2])],
  ])('replacing a %s notifies, unless it is equal', (_name, first, second) => {
    const store = make({ value: first })
    const listener = listen(store, (s) => s.value)
    store.actions.setValue(structuredClone(first))
    store.actions.setValue(second)
    expect(listener.mock.calls).toEqual([[second, first]])
  })
})

describe('what goes in is copied', () => {
  test('an assigned object is itself until the action ends', () => {
    const store = make({ groups: {}, list: [] })
    const item = { n: 1 }
    store.update((s) => {
      ;(s.groups.a ??= []).push(1)
      ;(s.groups.a ??= []).push(2)
      s.list.push(item)
      item.n++
      s.list[0].n++
      expect([s.list[0] === item, s.list.indexOf(item)]).toEqual([true, 0])
    })
    item.n = 100
    store.update((s) => void s.list[0].n++)
    expect(store.snapshot()).toEqual({ groups: { a: [1, 2] }, list: [{ n: 4 }] })
    expect([item.n, Object.isFrozen(item)]).toEqual([100, false])
  })

  test('two stores from one defaults object share nothing', () => {
    const defaults = { user: { tags: ['a'] } }
    const shared = model('demo', defaults)
    const [first, second] = [createStore(shared), createStore(shared)]
    first.update((s) => void s.user.tags.push('b'))
    expect([second.state.user.tags, defaults.user.tags]).toEqual([['a'], ['a']])
    defaults.user.tags.push('late')
    first.reset()
    expect(first.state.user.tags).toEqual(['a'])
  })

  test('editing a frozen object or an old snapshot edits a copy, at any depth', () => {
    const store = make({ user: { name: 'old', home: { city: 'A' } }, a: null, b: null, c: null })
    const old = store.snapshot().user
    store.update((s) => void (s.user.name = 'new'))
    const frozen = Object.freeze({ n: 1 })
    const wrapper = { list: [frozen] }
    store.update((s) => {
      s.a = frozen
      s.a.n++
      s.b = wrapper
      s.b.list[0].n += 10
      s.c = old
      s.c.home.city = 'B'
    })
    expect(store.snapshot()).toEqual({
      user: { name: 'new', home: { city: 'A' } },
      a: { n: 2 },
      b: { list: [{ n: 11 }] },
      c: { name: 'old', home: { city: 'B' } },
    })
    expect(wrapper.list[0]).toBe(frozen)
    expect(old.home.city).toBe('A')
  })

  test('equal fresh data is no change, and equal parts of it stay', () => {
    const store = make({ rows: rowsOf(2) })
    const listener = listen(store)
    const [first] = store.snapshot().rows
    store.actions.setRows(rowsOf(2))
    expect(listener).not.toHaveBeenCalled()
    store.actions.setRows(rowsOf(3))
    expect(store.snapshot().rows[0]).toBe(first)
  })

  test('a snapshot assigned after an edit takes the edit back', () => {
    const store = make({ user: { name: 'a' } })
    const { user } = store.snapshot()
    store.update((s) => {
      s.user.name = 'b'
      s.user = user
    })
    expect(store.snapshot().user).toBe(user)
  })
})

describe('identity', () => {
  const table = model('table', { rows: rowsOf(3), found: [] }).actions({
    seek(s, row) {
      s.found = [s.rows.indexOf(row), s.rows.includes(row), s.rows[1] === row]
    },
  })

  test('a view or a current snapshot arrives as its object, and a stale one as data', () => {
    const store = createStore(table)
    const seek = (row) => (store.actions.seek(row), store.snapshot().found)
    const snapshot = store.snapshot().rows[1]
    expect(seek(store.state.rows[1])).toEqual([1, true, true])
    expect(seek(snapshot)).toEqual([1, true, true])
    store.update((s) => void (s.rows[1].label = 'edited'))
    expect(seek(snapshot)).toEqual([-1, false, false])
    expect(seek(createStore(table).state.rows[1])).toEqual([-1, false, false])
  })

  test.each(['state', 'snapshot'])('rows of a filtered %s are kept', (source) => {
    const store = createStore(table)
    const row = store.state.rows[2]
    const { rows } = source === 'state' ? store.state : store.snapshot()
    store.actions.setRows(rows.filter(({ id }) => id))
    expect(store.state.rows[1]).toBe(row)
  })

  test('a comparator that changes the list is refused', () => {
    const store = make({ rows: rowsOf(3) })
    expect(() => store.update((s) => void s.rows.sort(() => (s.rows.shift(), -1)))).toThrow(
      /\[demo\] state.rows.sort\(\) has a comparator that writes/,
    )
    expect(store.snapshot().rows).toEqual(rowsOf(3))
  })

  test('sorting with no comparator goes by text, with undefined last', () => {
    const list = [undefined, 10, [3], 9, null]
    const store = make({ list })
    store.update((s) => void s.list.sort())
    expect(store.snapshot().list).toEqual(list.toSorted())
  })

  test('a sort comparator can compare identities, and cannot write', () => {
    const store = createStore(table)
    store.update((s) => void s.rows.sort((a, b) => +(b === s.rows[2]) - +(a === s.rows[2])))
    expect(store.state.rows.map(({ id }) => id)).toEqual([2, 0, 1])
    const sort = (s) => void s.rows.sort((a) => (a.id = 9))
    expect(() => store.update(sort)).toThrow(/\[table\].*comparator that writes/)
    expect(store.state.rows.map(({ id }) => id)).toEqual([2, 0, 1])
  })
})

describe('values held by reference', () => {
  test('instances, functions, elements and opaque values are neither wrapped nor frozen', () => {
    class Form {
      #count = 0
      touched = false
      bump() {
        this.touched = true
        return ++this.#count
      }
    }
    const held = [new Form(), () => 1, opaque({ big: [] }), { $$typeof: Symbol() }]
    const store = make({ held })
    for (const list of [store.state.held, store.snapshot().held]) {
      held.forEach((value, index) => expect(list[index]).toBe(value))
    }
    expect(store.snapshot().held[0].bump()).toBe(1)
  })

  test('so is what an object has under a symbol', () => {
    const [key, first, second] = [Symbol(), { n: 1 }, { n: 2 }]
    const store = make({ row: { [key]: first } })
    expect(store.snapshot().row[key]).toBe(first)
    store.update((s) => void (s.row[key] = second))
    expect(store.snapshot().row[key]).toBe(second)
    expect(store.state.row[key]).toBe(second)
  })

  test('dates are values under a faked clock too', () => {
    const early = new Date(1)
    vi.useFakeTimers({ now: 2 })
    const store = make({ dates: [early, new Date()] })
    vi.useRealTimers()
    for (const date of store.state.dates) expect(() => date.setTime(0)).toThrow(/cannot change/)
    expect(store.state.dates.map(Number)).toEqual([1, 2])
  })

  test('changing a Date in place is a named error, and the original is free', () => {
    const date = new Date(5)
    const store = make({ date })
    date.setTime(6)
    const error = /\[demo\] A Date in state cannot change/
    expect(() => store.update((s) => void s.date.setFullYear(2000))).toThrow(error)
    expect(() => store.state.date.setTime(1)).toThrow(error)
    expect(store.snapshot().date).toStrictEqual(new Date(5))
  })
})

test('console.log shows live state as its data', () => {
  const data = { rows: [{ id: 1 }], byName: new Map([['a', [1]]]), tags: new Set(['x']) }
  expect(inspect(make({ data }).state.data, { depth: 5 })).toBe(inspect(data, { depth: 5 }))
})
