import { computed, effect, signal } from '@preact/signals-core'
import { batch, createStore, model, opaque, reconcile, snapshotOf } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { countSurvivors, retainedBytes } from '../../../test/support/gc.js'

const make = (state, options?) => createStore(model('demo', state), options)
const rowsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, label: `row ${id}` }))

function listen(store, selector?) {
  const listener = vi.fn()
  if (selector) store.subscribe(selector, listener)
  else store.subscribe(listener)
  return listener
}

const cart = model('cart', { items: [{ id: 1, price: 2 }], note: '' }).computed({
  total: (s) => s.items.reduce((sum, item) => sum + item.price, 0),
  dear: (s) => s.items.filter((item) => item.price > 1),
  byId: (s) => (id) => s.items.find((item) => item.id === id),
})

describe('an action is a transaction', () => {
  test('removing the first item of a list notifies once, with the final list', () => {
    const store = make({ list: [1, 2, 3] })
    const listener = listen(store, (s) => s.list)
    store.update((s) => void s.list.shift())
    expect(listener.mock.calls).toEqual([
      [
        [2, 3],
        [1, 2, 3],
      ],
    ])
  })

  test('a throw undoes everything, key order included, and reruns no effect', () => {
    const store = createStore(cart)
    const runs = vi.fn(() => void [store.state.total, store.state.dear])
    effect(runs)
    const before = store.snapshot()
    expect(() =>
      store.update((s) => {
        s.items.push({ id: 2, price: 5 })
        delete s.items[0].id
        s.items[0].id = 7
        if (s.total > 3) throw new Error('too dear')
      }),
    ).toThrow('too dear')
    expect(store.snapshot()).toBe(before)
    expect(Object.keys(store.state.items[0])).toEqual(['id', 'price'])
    expect(runs).toHaveBeenCalledTimes(1)
  })

  test('a signal first read in a failed action does not keep what it saw', () => {
    const store = make({ count: 1 })
    const selected = store.select((s) => s.count)
    const plain = computed(() => store.state.count)
    expect(() =>
      store.update((s) => {
        s.count = 2
        throw new Error(`saw ${selected.value} and ${plain.value}`)
      }),
    ).toThrow('saw 2 and 2')
    expect([selected.value, plain.value]).toEqual([1, 1])
  })

  test('writes that cancel out notify nobody', () => {
    const store = make({ count: 0, list: [{ id: 1 }], tags: new Set(['a']), byId: {} })
    const listener = listen(store)
    store.update((s) => {
      s.count++
      s.count--
      s.list.unshift({ id: 2 })
      s.list.shift()
      s.list = [...s.list]
      s.tags.add('b').delete('b')
      s.byId.x = 1
      delete s.byId.x
    })
    expect(listener).not.toHaveBeenCalled()
  })

  test('the first of two subscribers throws', () => {
    const onError = vi.fn()
    const store = make({ count: 0 }, { onError })
    const error = new Error('broken')
    store.subscribe(() => {
      throw error
    })
    const second = listen(store)
    store.actions.setCount(1)
    expect(store.state.count).toBe(1)
    expect(second).toHaveBeenCalledTimes(1)
    expect(onError.mock.calls).toEqual([[error, { model: 'demo', source: 'subscriber' }]])
  })

  test.each([
    ['an equal value', (s) => (s.count = 0)],
    ['an empty splice', (s) => s.list.splice(0, 0)],
    ['a sort of nothing', (s) => s.list.sort()],
    ['a missing key', (s) => delete s.missing],
    ['a present member', (s) => s.tags.add('a')],
    ['an equal reconcile', (s) => reconcile(s.list, [])],
  ])('the return value is ignored after writing %s', (_name, write) => {
    const store = make({ count: 0, list: [], tags: new Set(['a']) })
    store.update((s) => (write(s), { count: 9 }))
    expect(store.state.count).toBe(0)
  })

  test('a returned spread of the draft is merged', () => {
    const store = createStore(cart)
    const { items } = store.state
    store.update((s) => ({ ...s, note: 'hi' }))
    expect(store.snapshot()).toEqual({ items: [{ id: 1, price: 2 }], note: 'hi' })
    expect(store.state.items).toBe(items)
  })
})

describe('computed values', () => {
  test('are current in the middle of an action, even after an edit through a variable', () => {
    const totals = []
    createStore(cart).update((s) => {
      const item = { id: 2, price: 3 }
      s.items.push(item)
      totals.push(s.total)
      item.price = 10
      totals.push(s.total)
    })
    expect(totals).toEqual([5, 12])
  })

  test('are lazy and cached, in actions too', () => {
    const formula = vi.fn((s) => s.a * 2)
    const store = createStore(model('demo', { a: 1, b: 1 }).computed({ double: formula }))
    expect(formula).not.toHaveBeenCalled()
    store.update((s) => void (s.b = s.double + s.double))
    expect([store.state.b, store.state.double, formula.mock.calls.length]).toEqual([4, 2, 1])
    store.update((s) => void ((s.a = 5), (s.b = s.double + s.double)))
    expect([store.state.b, formula.mock.calls.length]).toEqual([20, 2])
  })

  test('give drafts when read through a draft', () => {
    const store = createStore(cart)
    store.update((s) => {
      s.dear[0].price = 7
      s.byId(1).price++
    })
    expect(store.state.total).toBe(8)
  })

  test('track plain signals, and a cycle is named', () => {
    const rate = signal(2)
    const store = createStore(
      model('demo', { a: 3 }).computed({ scaled: (s) => s.a * rate.value, loop: (s) => s.loop }),
    )
    const listener = listen(store, (s) => s.scaled)
    rate.value = 3
    expect(listener.mock.calls).toEqual([[9, 6]])
    expect(() => store.state.loop).toThrow(/\[demo\].*"loop" reads itself/)
    expect(store.select((s) => s).value.scaled).toBe(9)
  })
})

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

describe('writes outside an action', () => {
  const writes = [
    (s) => (s.user.name = 'x'),
    (s) => delete s.user.name,
    (s) => s.list.push(1),
    (s) => s.list.sort(),
    (s) => (s.list.length = 0),
    (s) => s.map.set(1, 1),
    (s) => s.set.clear(),
    (s) => Object.defineProperty(s, 'x', { value: 1 }),
  ]
  const state = { user: { name: 'a' }, list: [2, 1], map: new Map(), set: new Set([1]) }

  test.each(writes)('%s', async (write) => {
    const store = make(state)
    let kept
    store.update((s) => void (kept = s))
    await null
    expect(() => write(store.state)).toThrow(/\[demo\].*action/)
    expect(() => write(kept)).toThrow(/\[demo\].*thunk/)
    expect(() => store.update(() => void write(kept))).toThrow(/\[demo\].*thunk/)
    expect(() => write(store.snapshot())).toThrow(/read.only|not extensible|Cannot delete/)
    expect(store.snapshot()).toEqual(state)
  })
})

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

describe('limits', () => {
  const nest = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 0)

  test('a cycle is refused with its path', () => {
    const store = make({ a: { b: {} }, c: { d: 1 } })
    const before = store.snapshot()
    const cycle = { list: [] }
    cycle.list.push(cycle)
    expect(() => store.actions.setA(cycle)).toThrow('[demo] state.a.list.0 makes a cycle')
    expect(() => make({ cycle })).toThrow('state.cycle.list.0 makes a cycle')
    const tie = (s) => {
      s.moved = s.c
      delete s.c
      s.a.b.up = s.a
    }
    expect(() => store.update(tie)).toThrow(/state\.a\.b\.up.* makes a cycle/)
    expect(store.snapshot()).toBe(before)
    store.update((s) => void s.c.d++)
    expect(store.snapshot().c.d).toBe(2)
  })

  test('nesting stops at 500, whether it is assigned or moved', () => {
    const store = make({ deep: nest(500), box: {} })
    expect(store.snapshot().deep).toEqual(nest(500))
    expect(() => store.actions.setDeep(nest(100_000))).toThrow(
      /state\.deep\.inner.*deeper than 500/,
    )
    const move = (s) => {
      s.box.deep = s.deep
      s.deep = 0
    }
    expect(() => store.update(move)).toThrow(/deeper than 500/)
  })

  test('__proto__ and constructor are ordinary keys', () => {
    const store = make({ groups: {}, parsed: JSON.parse('{"__proto__":{"x":1}}') })
    store.update((s) => {
      for (const key of ['__proto__', 'constructor']) (s.groups[key] ??= []).push(key)
      s.parsed.__proto__.x++
    })
    expect(JSON.stringify(store.snapshot())).toBe(
      '{"groups":{"__proto__":["__proto__"],"constructor":["constructor"]},"parsed":{"__proto__":{"x":2}}}',
    )
    expect({}.x).toBeUndefined()
  })
})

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

describe('memory', () => {
  test('replaced data is freed, even while a row of each generation is held', async () => {
    const store = make({ rows: [] })
    store.subscribe(
      (s) => s.rows,
      () => {},
    )
    const payloads = []
    const held = []
    rowsOf(10).forEach((_, round) => {
      const payload = opaque({ round })
      payloads.push(new WeakRef(payload))
      store.actions.setRows([{ round }, ...rowsOf(100), { deep: { payload } }])
      held.push(store.state.rows[0], store.snapshot().rows[0])
    })
    store.update((s) => void (s.rows.at(-1).deep = null))
    store.actions.setRows((rows) => rows.filter(() => true))
    expect(await countSurvivors(payloads)).toBe(0)
    expect(held).toHaveLength(20)
  })

  test('filtering a list and passing through keys leave nothing behind', async () => {
    const store = make({ rows: rowsOf(5000), byId: {} })
    listen(store, (s) => s.rows.length)
    const churn = (from) => {
      for (let round = 0; round < 25; round++) {
        store.update((s) => void (s.rows = s.rows.filter((_, index) => index)))
      }
      for (let id = from; id < from + 10_000; id++) {
        store.subscribe(
          (s) => s.byId[`missing ${id}`],
          () => {},
        )()
      }
    }
    churn(0)
    const before = await retainedBytes()
    churn(10_000)
    expect((await retainedBytes()) - before).toBeLessThan(400_000)
  })
})
