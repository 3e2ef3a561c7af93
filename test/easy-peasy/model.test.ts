import { describe } from 'vitest'
import { logger, nextTask, outcome, same } from './both.js'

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

describe('thunk', () => {
  const setUp = (ep, note, body) => {
    const injections = { api: {} }
    const store = ep.createStore(
      { m: { n: 0, add: ep.action((s) => void s.n++), run: ep.thunk(body) } },
      { injections, middleware: [logger(note)] },
    )
    return { store, run: store.getActions().m.run, injections }
  }

  same('gets its helpers, and stays synchronous', (ep, note) => {
    const { store, run, injections } = setUp(ep, note, (actions, payload, helpers) => {
      actions.add()
      helpers.dispatch.m.add()
      helpers.getStoreActions().m.add()
      note(Object.keys(helpers).sort(), helpers.meta, helpers.getState(), helpers.getStoreState())
      note(helpers.injections === injections, helpers.dispatch === store.dispatch)
      note(helpers.getState() === store.getState().m)
      return payload + 1
    })
    note(run(1), run.type, run.startType, run.successType, run.failType)
  })

  const endings = {
    resolves: async () => (await nextTask(), 'done'),
    'calls fail': (_actions, _payload, { fail }) => (fail(new Error('bad')), 'result'),
    'calls fail later, with nothing': async (_a, _p, { fail }) => (await nextTask(), fail(), 1),
    throws: () => {
      throw new Error('thrown')
    },
    rejects: () => Promise.reject(new Error('rejected')),
  }
  for (const [name, body] of Object.entries(endings)) {
    same(`that ${name}`, async (ep, note) => {
      const { run } = setUp(ep, note, body)
      const result = outcome(() => run('payload'))
      note(result instanceof Promise, await Promise.resolve(result).catch((error) => error))
    })
  }

  same('is not stopped by a listener that throws', (ep, note) => {
    const store = ep.createStore({
      run: ep.thunk(() => 'result'),
      on: ep.actionOn(
        (a) => [a.run.startType, a.run],
        () => {
          throw new Error('listener')
        },
      ),
    })
    note(store.getActions().run())
  })

  same('can be a dispatched function', (ep, note) => {
    const { store } = setUp(ep, note, () => {})
    note(store.dispatch((dispatch, getState) => (dispatch({ type: '@action.m.add' }), getState())))
  })
})

describe('listeners', () => {
  same('run in the order of the model, nested, before the call returns', async (ep, note) => {
    const store = ep.createStore(
      {
        early: {
          slow: ep.thunkOn(
            (_, store) => store.m.add,
            async (_, target, { getStoreState, meta }) => {
              note(target, getStoreState(), meta)
              await nextTask()
              return 'late'
            },
          ),
        },
        m: {
          n: 0,
          log: [],
          add: ep.action((s) => void s.n++),
          run: ep.thunk((_, bad, { fail }) => (bad && fail(bad), 7)),
          record: ep.actionOn(
            (a) => [a.add, a.run, a.run.failType, 'outside', undefined, 4],
            (s, target) => void s.log.push(target.type),
          ),
          chained: ep.actionOn(
            () => '@actionOn.m.record',
            (s) => void (s.n += 10),
          ),
        },
      },
      { middleware: [logger(note)] },
    )
    store.subscribe(() => note('notified'))
    store.getActions().m.add('x')
    store.getActions().m.run()
    store.getActions().m.run('bad')
    store.dispatch({ type: 'outside', payload: 1, other: 2 })
    store.getListeners().m.record({ type: 'by hand' })
    note(store.getState(), store.getListeners().m.record.type, {
      ...store.getListeners().early.slow,
      def: 0,
    })
    await nextTask()
  })
})

describe('effectOn', () => {
  same('runs after a change of its inputs, with cleanups, before listeners', async (ep, note) => {
    const store = ep.createStore(
      {
        other: { n: 0, add: ep.action((s) => void s.n++) },
        m: {
          rows: [],
          unrelated: 0,
          push: ep.action((s, row) => void s.rows.push(row)),
          touch: ep.action((s) => void s.unrelated++),
          on: ep.actionOn(
            (a) => a.push,
            () => {},
          ),
          effect: ep.effectOn(
            [(s) => s.rows, (_, store) => store.other.n],
            (actions, change, helpers) => {
              note(change, Object.keys(helpers).sort(), helpers.meta, helpers.getState())
              note(change.current[0] === helpers.getState().rows)
              actions.touch()
              if (change.current[1] === 1) throw new Error('effect')
              if (change.current[1] === 2) return Promise.reject(new Error('async effect'))
              if (change.current[1] === 3) return Promise.resolve()
              return () => note('cleanup')
            },
          ),
        },
      },
      { middleware: [logger(note)] },
    )
    const { m, other } = store.getActions()
    for (const call of [
      m.touch,
      m.push,
      m.push,
      other.add,
      other.add,
      other.add,
      other.add,
      m.push,
    ]) {
      call({ id: 1 })
      await nextTask()
    }
  })
})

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
