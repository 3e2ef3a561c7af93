// Random programs, run on a store and on plain JavaScript. An inner action that fails is one that
// the plain program never ran, and a computed value is a function that it calls afresh.
import { createStore, model, snapshotOf } from 'duetto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { copy, describe } from './random-actions.js'

const cartState = () => ({ items: [{ n: 1 }], note: 0 })
const initial = (size) => ({
  rows: Array.from({ length: size }, (_, n) => ({ n: n % 5, tags: [n % 2] })),
  doc: { head: { n: 0 } },
  past: [],
  byKey: { a: { n: 1 }, b: { n: 2 }, 1: { n: 3 } },
  map: new Map(['a', 'b', 'c'].map((key, n) => [key, { n }])),
  set: new Set(['a', 'b']),
  out: 0,
})

const formulas = {
  total: (s) => s.rows.reduce((sum, row) => sum + row.n, 0),
  even: (s) => s.rows.filter((row) => row.n % 2 === 0),
  shape: (s) => ({ keys: [Object.keys(s.byKey), [...s.map.keys()]], size: s.set.size }),
  sizes: (s) => s.rows.map((row) => ({ size: row.tags.length })),
  found: (s) => [s.byKey.c?.n, s.map.get('d')?.n, s.set.has('c'), s.rows[2]?.n],
  both: (s) => s.total + s.even.length + s.left.count,
  saved: (s) => describe(snapshotOf(s.doc)),
}
const count = (s) => s.items.reduce((sum, item) => sum + item.n, s.note)
const cart = model('cart', cartState()).computed({ count })

const withGetters = (target, getters) => {
  for (const [key, get] of Object.entries<Function>(getters)) {
    Object.defineProperty(target, key, { get: () => get(target), configurable: true })
  }
  return target
}
const plainOf = (data) => {
  const state = withGetters(copy(data), { ...formulas, saved: (s) => describe(s.doc) })
  return Object.defineProperty(state, 'both', {
    get: () => state.total + state.even.length + count(state.left),
  })
}

const KEYS = ['a', 'b', 'c', 'd', '1']
const bump = (row) => row && row.n++

/** `save` takes a snapshot. Each step's result must be the same on both sides. */
const steps: Record<string, (s, n: number, key: string, save) => unknown> = {
  edit: (s, n) => bump(s.rows[n]),
  tag: (s, n) => s.rows[n]?.tags.push(n),
  push: (s, n) => s.rows.push({ n, tags: [] }),
  shift: (s) => s.rows.shift(),
  unshift: (s, n) => s.rows.unshift({ n, tags: [] }),
  pop: (s) => s.rows.pop(),
  splice: (s, n) => s.rows.splice(n, 1, ...s.rows.splice(0, n % 2)),
  replace: (s, n) => s.rows[n] && (s.rows[n] = { n, tags: [] }),
  filter: (s, n) => (s.rows = s.rows.filter((_, index) => index !== n)).length,
  remake: (s) => (s.rows = s.rows.map((row) => ({ ...row }))).length,
  restore: (s, _n, _key, save) => (s.rows = save(s.rows)).length,
  sort: (s) => s.rows.sort((a, b) => a.n - b.n).length,
  duplicate: (s, n, _key, save) => s.rows[n] && s.rows.unshift(save(s.rows[n])),
  editDoc: (s) => s.doc.head.n++,
  spreadDoc: (s, n) => (s.doc = { ...s.doc, n }),
  spreadSaved: (s, n, _key, save) => (s.doc = { ...save(s.doc), n }),
  queue: (s, n) => [s.rows.push({ n, tags: [] }), s.rows.shift()],
  remember: (s, _n, _key, save) => (s.past.push(save(s.doc)), (s.past = s.past.slice(-3))),
  editPast: (s) => bump(s.past.at(-1)?.head),
  undo: (s) => s.past.length && (s.doc = s.past.pop()),
  put: (s, n, key) => (s.byKey[key] = { n }),
  group: (s, n, key) => (s.byKey[key] ??= { n }).n++,
  drop: (s, _n, key) => delete s.byKey[key],
  renew: (s, _n, key) => {
    const value = s.byKey[key]
    return value && delete s.byKey[key] && (s.byKey[key] = value)
  },
  empty: (s) => (s.byKey = {}),
  mapPut: (s, n, key) => s.map.set(key, { n }),
  mapEdit: (s, _n, key) => bump(s.map.get(key)),
  mapRenew: (s, _n, key) => {
    const value = s.map.get(key)
    return s.map.delete(key) && s.map.set(key, value)
  },
  mapEvict: (s) => s.map.delete(s.map.keys().next().value),
  mapCopy: (s) => (s.map = new Map(s.map)),
  toggle: (s, _n, key) => s.set.delete(key) || s.set.add(key),
  setRenew: (s, _n, key) => (s.set.delete(key), s.set.add(key)),
  setCopy: (s) => (s.set = new Set(s.set)),
  buy: (s, n) => s.left.items.push({ n }),
  note: (s) => s.right.note++,
  swap: (s) => void ([s.left, s.right] = [s.right, s.left]),
  checkOut: (s) => void (s.past.push({ head: { n: 0 }, cart: s.left }), (s.left = cartState())),
  editEven: (s, n) => bump(s.even[n]),
  keepEven: (s) => (s.rows = s.even).length,
  spoil: (s, n) => [s.shape.keys[0].push('x'), s.sizes[n] && s.sizes[n].size++],
  total: (s) => (s.out = s.total),
  look: (s, n) => s[Object.keys(formulas)[n % 7]],
  lookAll: (s) => [s.both, s.shape, s.found, s.saved],
}

const step = fc.record({
  name: fc.constantFrom(...Object.keys(steps), 'look', 'lookAll', 'lookAll'),
  n: fc.nat(6),
  key: fc.constantFrom(...KEYS),
})
const { action } = fc.letrec((tie) => ({
  action: fc.record({
    body: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        { arbitrary: step, weight: 5 },
        { arbitrary: tie('action'), weight: 1 },
      ),
      { maxLength: 7, size: 'max' },
    ),
    fails: fc.nat(3).map((n) => n === 0),
  }),
}))

const FAILURE = new Error('planned')

function agree(size, actions, watches) {
  const store: any = createStore(
    model('random', initial(size)).mount({ left: cart, right: cart }).computed(formulas),
  )
  const names = Object.keys(formulas)
  const heard = {}
  const textOf = (s, name) => describe(s[name])
  for (const name of watches ? names : []) {
    heard[name] = textOf(store.state, name)
    store.subscribe(
      (s) => textOf(s, name),
      (text) => (heard[name] = text),
    )
  }
  let plain = plainOf(store.snapshot())

  const run = ({ body, fails }, counts) => {
    try {
      store.update((s) => {
        for (const each of body) {
          if (each.body) {
            run(each, counts && !each.fails)
            continue
          }
          const { name, n, key } = each
          const result = describe(steps[name](s, n, key, snapshotOf))
          if (counts) expect(result).toBe(describe(steps[name](plain, n, key, copy)))
        }
        if (fails) throw FAILURE
      })
    } catch (error) {
      if (error !== FAILURE) throw error
    }
  }

  const past = []
  for (const each of actions) {
    past.push([store.snapshot(), describe(plain)])
    run(each, !each.fails)
    plain = plainOf(plain)
    expect(describe(store.snapshot())).toBe(describe(plain))
    const expected = Object.fromEntries(names.map((name) => [name, textOf(plain, name)]))
    if (watches) expect(heard).toEqual(expected)
    else if (past.length % 2)
      for (const name of names) expect(textOf(store.state, name)).toBe(expected[name])
  }
  for (const [snapshot, text] of past) expect(describe(snapshot)).toBe(text)
}

// The larger list is scanned by column, and is too large to be backed up or copied at once.
test.each([
  [4, 200],
  [140, 25],
])('random programs over %i rows agree with plain JavaScript', (size, runs) => {
  const program = fc.array(action, { minLength: 2, maxLength: 5 })
  fc.assert(fc.property(fc.constant(size), program, fc.boolean(), agree), {
    seed: Number(process.env.SEED ?? 1224),
    numRuns: runs * Number(process.env.TIMES ?? 1),
  })
})
