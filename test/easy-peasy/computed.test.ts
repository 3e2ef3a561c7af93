import { describe, expect, it } from 'vitest'
import { libraries, outcome, same, traceOf } from './both.js'

describe('computed', () => {
  same('is lazy, cached and enumerable, and ignores writes', (ep, note) => {
    const store = ep.createStore({
      m: {
        n: 1,
        twice: ep.computed((s) => (note('computing'), s.n * 2)),
        add: ep.action((s) => void s.n++),
      },
      other: {
        n: 1,
        twice: ep.computed((s) => s.n * 2),
        write: ep.action((s) => void (s.twice = 0)),
      },
    })
    note(Object.keys(store.getState().m))
    note(store.getState().m.twice, store.getState().m.twice)
    store.getActions().other.write()
    note(store.getState().other)
    const broken = ep.createStore({ n: 1, broken: ep.computed((s) => s.nothing.here) }).getState()
    note(broken.n, outcome(() => broken.broken) instanceof TypeError)
  })

  same('reads other computed values and slices, and returns functions', (ep, note) => {
    const store = ep.createStore({
      prices: {
        rate: 2,
        percent: ep.computed((s) => s.rate * 100),
        set: ep.action((s, n) => void (s.rate = n)),
      },
      cart: {
        items: [1, 2],
        sum: ep.computed([(s) => s.items], (items) => items.reduce((a, b) => a + b, 0)),
        total: ep.computed([(s) => s.sum, (_, store) => store.prices.percent], (a, b) => a * b),
        label: ep.computed((s) => `${s.total}`),
        at: ep.computed((s) => (index) => s.items[index]),
        add: ep.action((s, n) => void s.items.push(n)),
      },
      summary: ep.computed((s) => s.cart.label),
    })
    for (const step of [store.getActions().prices.set, store.getActions().cart.add]) {
      step(5)
      note(store.getState(), store.getState().cart.at(2))
    }
  })

  same('keeps a deep-equal result, and the values of old states', (ep, note) => {
    const store = ep.createStore({
      rows: [{ n: 1 }],
      big: ep.computed((s) => s.rows.filter((row) => row.n > 5).map((row) => ({ ...row }))),
      first: ep.computed((s) => s.rows[0]),
      push: ep.action((s, n) => void s.rows.push({ n })),
    })
    const { big } = store.getState()
    store.getActions().push(2)
    const unread = store.getState()
    note(unread.first === unread.rows[0], store.getState().big === big)
    store.getActions().push(9)
    note(store.getState(), unread)
  })

  same('leaves a slice its identity while its inputs stay', (ep, note) => {
    const store = ep.createStore({
      a: { used: 1, unused: 1, touch: ep.action((s) => void s.unused++) },
      b: { c: { copy: ep.computed([(_, store) => store.a.used], (used) => used) } },
    })
    const before = store.getState()
    store.getActions().a.touch()
    note(store.getState().b === before.b, store.getState())
  })
})

describe('a computed value in an action', () => {
  const todos = (ep, edit) => ({
    rows: [1, 2].map((id) => ({ id, done: false })),
    open: ep.computed((s) => s.rows.filter((row) => !row.done)),
    byId: ep.computed([(s) => s.rows], (rows) => (id) => rows.find((row) => row.id === id)),
    chosen: ep.computed([(s) => s.rows, (_, store) => store.id], (rows, id) => rows[id - 1]),
    copy: ep.computed((s) => structuredClone(s.rows)),
    edit: ep.action(edit),
  })
  const run = (edit) => (ep, note) => {
    const store = ep.createStore({ id: 2, todos: todos(ep, edit) })
    store.getActions().todos.edit()
    note(store.getState().todos.rows.map((row) => row.done))
  }

  same(
    'finds a row to edit',
    run((s) => void (s.byId(2).done = true)),
  )
  same(
    'may need plain data',
    run((s) => void (s.rows = s.copy.slice(1))),
  )
  same(
    'may become state',
    run((s) => void (s.rows = s.open.slice(1))),
  )

  it.each([
    ['a list', (s) => void (s.open[1].done = true)],
    ['a row from another slice', (s) => void (s.chosen.done = true)],
    ['a row just added', (s) => (s.rows.splice(1, 1, { id: 3 }), void (s.byId(3).done = true))],
    ['a row after a move', (s) => (s.open, s.rows.reverse(), void (s.open[1].done = true))],
  ])('takes a write to %s', async (_name, edit) => {
    expect(await traceOf(libraries.duetto, run(edit))).toEqual([[[false, true]]])
  })
})
