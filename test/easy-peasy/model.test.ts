import { describe } from 'vitest'
import { outcome, same } from './both.js'

describe('state', () => {
  same('keeps leaves, drops getters and finds helpers at any depth', (ep, note) => {
    class Clock {
      tick = ep.action(() => {})
    }
    const clock = new Clock()
    const format = () => ''
    const store = ep.createStore({
      empty: {},
      missing: undefined,
      list: [{ a: 1 }],
      at: new Date(5),
      value: ep.generic({ x: 1 }),
      get dropped() {
        return 1
      },
      tools: { clock, format },
      a: { b: { c: { n: 0, add: ep.action((s, n) => void (s.n += n)) } } },
      onlyListens: {
        on: ep.actionOn(
          () => 'x',
          () => {},
        ),
      },
      onlyEffect: { effect: ep.effectOn([], () => {}) },
    })
    store.getActions().a.b.c.add(2)
    const { tools, ...rest } = store.getState()
    note(rest, tools.clock === clock, tools.format === format)
    note(store.getActions(), store.getListeners(), Object.keys(store.dispatch))
  })

  same('may be an instance at the root', (ep, note) => {
    class Counter {
      n = 0
      add = ep.action((s) => void s.n++)
    }
    const store = ep.createStore(new Counter())
    store.getActions().add()
    note(store.getState())
  })

  same('takes initialState leaf by leaf', (ep, note) => {
    const model = {
      a: { x: 1, y: 2, list: [1, 2], twice: ep.computed((s) => s.x * 2) },
      b: { x: 1 },
      c: { x: 1 },
      n: 1,
      owned: ep.reducer((state = 1) => state),
    }
    const initialState = { a: { x: 5, list: [3], twice: 0 }, b: null, n: { q: 1 }, z: 1, owned: 5 }
    note(ep.createStore(model, { initialState }).getState())
  })

  same('debug gives plain data', (ep, note) => {
    const store = ep.createStore({
      list: [{ n: 1 }],
      edit: ep.action((s) => {
        s.list[0].n++
        const copy = ep.debug(s.list)
        s.list[0].n++
        note(structuredClone(copy), ep.debug(4))
      }),
    })
    store.getActions().edit()
    const plain = { a: 1 }
    note(ep.debug(plain) === plain)
  })
})

describe('action', () => {
  same('has a type, returns its action and can be dispatched by hand', (ep, note) => {
    const store = ep.createStore({ m: { n: 0, add: ep.action((s, n) => void (s.n += n)) } })
    const { add } = store.getActions().m
    note(add.type, add(1), store.dispatch({ type: add.type, payload: 2 }), store.dispatch.m.add(3))
    note(store.getState())
  })

  same('may be named like a property of a function', (ep, note) => {
    const store = ep.createStore({ n: 0, call: ep.action((s) => void s.n++) })
    store.dispatch.call()
    note(store.getState())
  })

  same(
    'keeps the identity of untouched branches, and notifies even without a change',
    (ep, note) => {
      const store = ep.createStore({
        a: { rows: [{ n: 0 }, { n: 0 }], edit: ep.action((s) => void s.rows[0].n++) },
        b: { n: 0, twice: ep.computed((s) => s.n * 2), nothing: ep.action(() => {}) },
      })
      store.subscribe(() => note('notified'))
      const before = store.getState()
      store.getActions().b.nothing()
      note(store.getState() === before)
      store.getActions().a.edit()
      const after = store.getState()
      note(before, after, after.b === before.b, after.a.rows[1] === before.a.rows[1])
    },
  )

  same('that throws changes nothing and notifies nobody', (ep, note) => {
    const store = ep.createStore({
      n: 0,
      fail: ep.action((s) => {
        s.n++
        throw new Error('no')
      }),
      heard: ep.actionOn(
        (a) => a.fail,
        () => note('heard'),
      ),
    })
    store.subscribe(() => note('notified'))
    note(outcome(store.getActions().fail), store.getState())
  })

  same('replaces state with what it returns, unless that is the value of a write', (ep, note) => {
    const slice = () => ({
      n: 1,
      list: [],
      user: { name: 'a' },
      reset: ep.action(() => ({ n: 9, list: [], user: null })),
      push: ep.action((s, item) => s.list.push(item)),
      assign: ep.action((s, user) => (s.user = user)),
      itself: ep.action((s) => Object.assign(s, { n: 5 })),
    })
    const store = ep.createStore({
      plain: slice(),
      derived: { ...slice(), twice: ep.computed((s) => s.n * 2) },
      total: ep.computed((s) => s.n),
      wipe: ep.action((s) => ({ n: 3, derived: { n: s.derived.n } })),
    })
    for (const actions of [store.getActions().plain, store.getActions().derived]) {
      actions.push(1)
      actions.assign({ name: 'b' })
      actions.itself()
      note(store.getState())
    }
    store.getActions().plain.reset()
    note(store.getState())
    store.getActions().wipe()
    note(store.getState())
  })

  same('without immer gets plain state and always returns the next', (ep, note) => {
    for (const disableImmer of [true, false]) {
      const config = disableImmer ? undefined : { immer: false }
      const store = ep.createStore(
        {
          m: {
            list: [1],
            copy: ep.action((s, n) => ({ list: [...structuredClone(s.list), n] }), config),
            draft: ep.action((s) => void s.list.pop(), { immer: true }),
            drop: ep.action(() => {}, config),
          },
        },
        { disableImmer },
      )
      const { copy, draft, drop } = store.getActions().m
      for (const call of [copy, copy, draft, drop]) note(call(2), store.getState())
    }
  })
})

same('reducer sees every action, after its handler, with plain state', (ep, note) => {
  const store = ep.createStore({
    m: { n: 0, add: ep.action((s) => void s.n++) },
    types: ep.reducer((types = [], { type }) => [...structuredClone(types), type.slice(0, 12)]),
    constant: ep.reducer((state = { a: 1 }) => state),
  })
  const before = store.getState()
  store.getActions().m.add()
  store.dispatch({ type: 'outside' })
  note(store.getState(), store.getState().constant === before.constant)
})
