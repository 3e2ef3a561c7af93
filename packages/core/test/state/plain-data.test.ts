import { dequal } from 'dequal'
import { createStore, model, reconcile, snapshotOf } from 'duetto'
import fastEqual from 'fast-deep-equal'
import * as _ from 'lodash-es'
import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { expectRefusal } from '../support.js'
import { listen, make, rowsOf } from './support.js'

const sample = () => ({
  empty: {},
  rows: [
    { id: 2, tags: ['b'] },
    { id: 1, tags: ['a', 'c'] },
  ],
  map: new Map([['a', { n: 1 }]]),
  set: new Set([1, 2]),
  date: new Date(5),
  bare: Object.assign(Object.create(null), { n: 1 }),
})

describe('state and drafts pass for plain data', () => {
  const others = (doc) => Object.keys(doc).map((key) => ({ ...sample(), [key]: { other: 1 } }))
  const verdicts = (equal) => (doc) => [sample(), ...others(doc)].map((other) => equal(doc, other))
  // It calls methods that an object without a prototype lacks.
  const fastEqualParts = (a, b) => ['empty', 'rows', 'date'].map((key) => fastEqual(a[key], b[key]))

  test.each([
    ['isEqual', verdicts(_.isEqual)],
    ['dequal', verdicts(dequal)],
    ['fast-deep-equal', verdicts(fastEqualParts)],
    ['cloneDeep', (doc) => inspect(_.cloneDeep(doc), { depth: 9 })],
    ['isPlainObject', (doc) => Object.values(doc).map(_.isPlainObject)],
    ['isEmpty', (doc) => Object.values(doc).map(_.isEmpty)],
    ['constructors', (doc) => Object.values<object>(doc).map((value) => value.constructor)],
    [
      'prototypes',
      (doc) => Object.values(doc).map((value) => Object.getPrototypeOf(value)?.constructor),
    ],
    ['inherited keys', (doc) => ['toString' in doc.bare, doc.bare.valueOf, 'valueOf' in doc.empty]],
    ['printing', (doc) => [doc, doc.set, doc.map].map((value) => inspect(value, { depth: 9 }))],
    ['JSON', (doc) => JSON.stringify(doc)],
    ['sortBy', (doc) => _.map(_.sortBy(doc.rows, 'id'), 'id')],
  ])('%s', (_name, read) => {
    const store = make({ doc: sample() })
    const results = [read(store.state.doc), read(store.snapshot().doc)]
    store.update((s) => void results.push(read(s.doc)))
    expect(results).toEqual(Array(3).fill(read(sample())))
  })

  test.each([
    ['merge', (doc) => _.merge(doc, { rows: [{ tags: ['x', 'y'] }], empty: { a: { b: 1 } } })],
    ['set and unset', (doc) => _.unset(_.set(doc, 'empty.list[0].n', 1), 'rows[0].tags')],
    ['remove', (doc) => _.remove(doc.rows, { id: 2 })],
    ['pull', (doc) => _.pull(doc.rows, doc.rows[1])],
    ['defaultsDeep', (doc) => _.defaultsDeep(doc, { empty: { n: 1 }, more: [1] })],
    ['a deleted key', (doc) => delete doc.empty && doc.map.delete('a') && doc.set.delete(1)],
    ['a key put last', (doc) => delete doc.empty && (doc.empty = 1)],
  ])('and print as such after %s', (_name, edit) => {
    const [store, plain] = [make({ doc: sample() }), sample()]
    const print = (doc) => inspect(doc, { depth: 9 })
    edit(plain)
    store.update((s) => {
      edit(s.doc)
      expect(print(s.doc)).toBe(print(plain))
    })
    expect(print(store.snapshot().doc)).toBe(print(plain))
  })

  test('a Map and a Set of another realm are tracked, and a subclass is not', () => {
    const store = make(
      runInNewContext('({ map: new Map(), set: new Set(), own: new (class extends Map {})() })'),
    )
    const listener = listen(store, (s) => [s.map.get('a'), s.set.size])
    store.update((s) => void (s.map.set('a', 1), s.set.add(1)))
    expect(listener.mock.calls).toEqual([
      [
        [1, 1],
        [undefined, 0],
      ],
    ])
    expect(store.snapshot().own).toBe(store.state.own)
  })
})

test.each([
  (s) => s.list.filter((_item, index) => ((s.list[2] = 9), index)),
  (s) => [s.list.find((item) => s.list.shift() === item), s.list.findIndex((item) => item > 9)],
  (s) => ({
    ...Object.assign(Object.create(null, Object.getOwnPropertyDescriptors(s.row)), { n: 5 }),
  }),
  (s, key = Symbol()) => ((s.row[key] = 1), delete s.row[key], Reflect.ownKeys(s.row)),
])('a draft agrees with plain data in %s', (run) => {
  const initial = () => ({ list: [1, 2, 3], row: { n: 1 } })
  const [store, plain] = [make(initial()), initial()]
  store.update((s) => void expect(run(s)).toEqual(run(plain)))
  expect(store.snapshot()).toEqual(plain)
})

describe('the key "constructor"', () => {
  const words = ['constructor', 'a', 'constructor']

  test.each([
    ['grouping', (by, word) => (by[word] ??= []).push(1), [1, 1]],
    ['counting', (by, word) => (by[word] = (by[word] ?? 0) + 1), 2],
    ['spreading', (by, word) => (by[word] = [...(by[word] || []), 1]), [1, 1]],
    ['nesting', (by, word) => ((by[word] ??= {}).seen = true), { seen: true }],
  ])('is data when %s', (_name, add, expected) => {
    const store = make({ by: {} })
    store.update((s) => words.forEach((word) => add(s.by, word)))
    expect(Object.entries(store.snapshot().by)[0]).toEqual(['constructor', expected])
    expect(Object.keys(Object)).toEqual([])
  })

  test('leads no write to a prototype', () => {
    const store = make({ by: {} })
    const { toString } = Object.prototype
    for (const key of ['polluted', 'toString']) {
      expect(() => store.update((s) => void (s.by.constructor.prototype[key] = 1))).toThrow(
        TypeError,
      )
    }
    expect(['polluted' in {}, {}.toString]).toEqual([false, toString])
  })

  test('does not hide the error of an action that compares', () => {
    const store = make({ a: {}, n: 0 })
    const broken = (s) => void (s.n++, fastEqual(s.a, {}) && s.missing.key)
    expect(() => store.update(broken)).toThrow(TypeError)
    expect(store.state.n).toBe(0)
  })
})

describe('a change of key order', () => {
  test.each([
    ['assigning', (s) => void (s.columns = { b: 2, a: 1 })],
    ['reconciling', (s) => reconcile(s.columns, { b: 2, a: 1 })],
    ['deleting and setting', (s) => void (delete s.columns.a, (s.columns.a = 1))],
  ])('by %s reaches subscribers', (_name, edit) => {
    const store = make({ columns: { a: 1, b: 2 } })
    const listeners = [(s) => s.columns, (s) => ({ ...s.columns })].map((pick) =>
      listen(store, pick),
    )
    store.update(edit)
    for (const { mock } of listeners) expect(Object.keys(mock.calls[0][0])).toEqual(['b', 'a'])
  })

  test('keeps the identity of the values', () => {
    const store = make({ byId: { a: { n: 1 }, b: { n: 2 } } })
    const { a } = store.state.byId
    store.update((s) => reconcile(s.byId, { b: { n: 2 }, a: { n: 3 } }))
    expect([store.state.byId.a === a, a.n]).toEqual([true, 3])
  })

  test('is none when the last key is put last', () => {
    const store = make({
      recent: new Map([
        [1, 1],
        [2, 2],
      ]),
    })
    const listener = listen(store)
    for (const key of [2, 1, 1, 2, 2])
      store.update((s) => void (s.recent.delete(key), s.recent.set(key, key)))
    expect(listener).toHaveBeenCalledTimes(2)
  })
})

describe('getOrInsert', () => {
  // As the native ones do, these stand-ins accept only a real Map.
  const { has, get, set } = Map.prototype
  function getOrInsertComputed(this: Map<unknown, unknown>, key, compute) {
    if (!has.call(this, key)) set.call(this, key, compute(key))
    return get.call(this, key)
  }
  function getOrInsert(this: Map<unknown, unknown>, key, value) {
    return getOrInsertComputed.call(this, key, () => value)
  }
  const missing = [getOrInsert, getOrInsertComputed].filter(({ name }) => !(name in Map.prototype))
  beforeAll(() => missing.forEach((method) => (Map.prototype[method.name] = method)))
  afterAll(() => missing.forEach(({ name }) => delete Map.prototype[name]))

  test('writes in an action, and only reads elsewhere', () => {
    const store = make({ groups: new Map([['a', [0]]]) })
    store.update((s) => {
      for (const key of ['a', 'b', 'b']) s.groups.getOrInsert(key, []).push(1)
      s.groups.getOrInsertComputed('c', (key) => [key]).push(2)
    })
    expect([...store.snapshot().groups.values()]).toEqual([
      [0, 1],
      [1, 1],
      ['c', 2],
    ])
    for (const { groups } of [store.state, store.snapshot()]) {
      expect(groups.getOrInsert('a', [])).toEqual([0, 1])
      expectRefusal(() => groups.getOrInsert('d', []), /read-only/)
    }
  })
})

describe('nothing is dropped quietly', () => {
  test('an action that writes and returns state is warned of, in development', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const store = make({ list: [], count: 0, user: {} })
    store.update((s) => (s.user = { count: 5 }))
    store.update((s) => (s.count++, s))
    store.update((s) => (s.count++, { ...s }))
    expect(warn).not.toHaveBeenCalled()
    store.update((s) => (s.list.push(1), { count: 9 }))
    const expected =
      process.env.NODE_ENV === 'production'
        ? []
        : [[expect.stringMatching(/\[demo\].*"update" both wrote/)]]
    expect(warn.mock.calls).toEqual(expected)
    warn.mockRestore()
  })

  test('an action that returns a part of the state is refused, unless it was given it', () => {
    const store = createStore(
      model('demo', { id: 'list', rows: [{ id: 'row' }] }).actions({
        touch: (s) => s.rows.find((row) => row.id === 'row'),
        take: (_s, row: { id: string }) => row,
      }),
    )
    expectRefusal(store.actions.touch, /\[demo\].*"touch" returned a part of the state/)
    expect(store.state.id).toBe('list')
    store.actions.take(store.state.rows[0])
    expect(store.state.id).toBe('row')
  })

  test('a getter that would go stale is refused', () => {
    const sum = () => ({
      a: 1,
      get double() {
        return this.a * 2
      },
    })
    const store = make({ box: {} })
    expectRefusal(() => model('demo', sum()), /\[demo\] state.double is a getter.*computed/)
    expectRefusal(() => createStore(model('demo', sum)), /state.double is a getter/)
    expectRefusal(() => make({ list: [sum()] }), /state.list.0.double is a getter/)
    expectRefusal(() => store.actions.setBox(sum()), /state.box.double is a getter/)
    store.actions.setBox({
      get prop() {
        return 3
      },
    })
    expect(store.snapshot().box).toEqual({ prop: 3 })
  })

  test.each([
    ['a member of a Set', (s) => s.set.forEach((member) => member.tags.push(1))],
    ['a key of a Map', (s) => [...s.map.keys()].forEach((key) => (key.n = 2))],
  ])('editing %s is refused', (_name, edit) => {
    const initial = () => ({ set: new Set([{ tags: [] }]), map: new Map([[{ n: 1 }, 1]]), n: 0 })
    const store = make(initial())
    expectRefusal(() => store.update((s) => void (s.n++, edit(s))), /state\.(set|map).*was edited/)
    expect(store.snapshot()).toEqual(initial())
  })

  test('a member with a getter is not taken for edited', () => {
    let reads = 0
    const member = {
      get next() {
        return ++reads
      },
    }
    const store = make({ set: new Set([member]), n: 0 })
    store.update((s) => s.set.forEach(({ next }) => (s.n = next)))
    expect([store.state.n, member.next]).toEqual([1, 2])
  })

  test('a member may be edited in the action that adds it', () => {
    const store = make({ set: new Set() })
    store.update((s) => s.set.add({ n: 1 }).forEach((member) => member.n++))
    expect([...store.state.set]).toEqual([{ n: 2 }])
  })

  test('editing a row of an older snapshot is refused', () => {
    const store = createStore(
      model('demo', { rows: [{ n: 0 }] }).actions({ bump: (_s, row) => void row.n++ }),
    )
    const [row] = store.snapshot().rows
    store.actions.bump(row)
    expectRefusal(() => store.actions.bump(row), /\[demo\].*"bump" wrote to a snapshot/)
    expect([row.n, store.state.rows[0].n]).toEqual([0, 1])
  })
})

describe('a snapshot is a value', () => {
  test.each([
    ['trimmed', (s) => (s.past.push(snapshotOf(s.doc)), (s.past = s.past.slice(-9)))],
    ['read back', (s) => ((s.past = [snapshotOf(s.doc)]), s.past[0])],
    ['from outside', (s, outside) => ((s.past = [outside.doc]), s.past[0])],
  ])('in a history that is %s', (_name, save) => {
    const store = make({ doc: { head: { title: 'old' } }, past: [] })
    const outside = store.snapshot()
    store.update((s) => void (save(s, outside), (s.doc.head.title = 'new')))
    expect(store.snapshot()).toEqual({ doc: { head: { title: 'new' } }, past: [outside.doc] })
  })

  test('that can be spread, while the state that it replaces is kept', () => {
    const store = make({ page: { rows: rowsOf(1), x: 0 }, past: [] })
    const [{ page }, { rows }] = [store.snapshot(), store.state.page]
    store.update((s) => {
      const old = s.page
      s.page = { ...page, x: 1 }
      s.page.rows[0].id = 7
      s.past.push(old)
    })
    expect(store.snapshot().past).toEqual([page])
    expect([store.state.page.rows === rows, rows[0].id]).toEqual([true, 7])
  })

  test('whose copy is edited alone', () => {
    const store = make({ rows: rowsOf(1) })
    store.update((s) => {
      s.rows = [...s.rows, snapshotOf(s.rows[0])]
      s.rows[1].id = 1
    })
    expect(store.state.rows.map(({ id }) => id)).toEqual([0, 1])
  })

  test.each([
    ['read', (s, rows) => (s.rows.length, (s.rows = rows), s.rows[0].id)],
    ['edited', (s, rows) => ((s.rows = rows), s.rows[0].id++)],
  ])('yet rows that go back to their list and are %s keep their identity', (_name, edit) => {
    const store = make({ rows: rowsOf(3) })
    const [row, rows] = [store.state.rows[1], store.snapshot().rows.slice(1)]
    store.update((s) => void edit(s, rows))
    expect(store.state.rows[0]).toBe(row)
  })
})

describe('a mounted model', () => {
  const cart = model('cart', { items: ['tea'] })
    .computed({ size: (s) => s.items.length })
    .actions({ add: (s, item: string) => void s.items.push(item) })
  const shop = model('shop', { orders: [] as unknown[] }).mount({ a: cart, b: cart })

  test.each([
    ['first', (s) => (s.orders.push(s.a), (s.a = { items: [] }))],
    ['afterwards', (s, old = s.a) => ((s.a = { items: [] }), s.orders.push(old))],
  ])('is archived %s', (_name, checkOut) => {
    const store = createStore(shop)
    store.update((s) => void (checkOut(s), store.actions.a.add('cake')))
    expect(store.snapshot()).toMatchObject({ orders: [{ items: ['tea'] }], a: { items: ['cake'] } })
  })

  test('is swapped with another', () => {
    const store = createStore(shop)
    store.actions.a.add('cake')
    store.update((s) => void ([s.a, s.b] = [s.b, s.a]))
    store.actions.b.add('jam')
    expect([store.state.a.size, store.state.b.items]).toEqual([1, ['tea', 'cake', 'jam']])
  })

  test('has no computed values in its former state', () => {
    const read = (s, old = s.a) => void ((s.a = { items: [] }), old.size)
    expectRefusal(() => createStore(shop).update(read), /size is computed/)
  })
})

describe.each([2, 400])('an inner action that fails, on %i assigned rows,', (count) => {
  const fresh = () => ({
    rows: rowsOf(count),
    byId: Object.fromEntries(rowsOf(count).map((row) => [row.label, row])),
    map: new Map(rowsOf(count).map((row) => [row.id, row])),
    set: new Set(rowsOf(count).keys()),
  })

  test.each([
    (box) => (box.rows[1].id = 9),
    (box) => box.rows.push(1, 2),
    (box) => box.rows.reverse().splice(0, 1),
    (box) => (box.rows.length = 0),
    (box) => delete box.byId['row 0'] && (box.byId.more = box.byId['row 1'].id++),
    (box) => box.map.set(0, 1).set(-1, 1).get(1).id++,
    (box) => box.map.forEach((row) => row.id++),
    (box) => box.set.add(0).add(-1).delete(1),
  ])('takes back %s', (edit) => {
    const [store, plain] = [make({ box: null }), fresh()]
    const print = (value) => inspect(value, { depth: 9, maxArrayLength: null })
    store.update((s) => {
      s.box = fresh()
      const fail = (inner) => {
        store.update((innermost) => void edit(innermost.box))
        inner.box.more = 1
        throw new Error('no')
      }
      expect(() => store.update(fail)).toThrow('no')
      expect(print(s.box)).toBe(print(plain))
      store.update((inner) => void edit(inner.box))
    })
    edit(plain)
    expect(print(store.snapshot().box)).toBe(print(plain))
  })
})

test('an inner action that fails takes back a write through a variable', () => {
  const store = make({ box: null })
  store.update((s) => {
    const box: any = (s.box = { n: 1 })
    expect(() => store.update(() => void (box.n++, box.missing.key))).toThrow(TypeError)
  })
  expect(store.state.box.n).toBe(1)
})

test('a Map is walked as a queue, and while actions delete from it', () => {
  const drain = (map, log = []) => {
    while (map.size) {
      const [[key, n]] = map
      log.push(key)
      map.delete(key)
      if (n) map.set(key, n - 1).set(`${key}+`, 0)
    }
    return log
  }
  const queue = () => new Map(Object.entries({ a: 2, b: 0, c: 1 }))
  make({ map: queue() }).update((s) => void expect(drain(s.map)).toEqual(drain(queue())))

  const [store, seen] = [make({ map: queue() }), []]
  for (const n of store.state.map.values())
    store.update((s) => void (seen.push(n), s.map.delete('b')))
  expect(seen).toEqual([2, 1])
})
