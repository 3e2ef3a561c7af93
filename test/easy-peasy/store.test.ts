import { applyMiddleware, compose } from 'redux'
import { afterEach, describe, vi } from 'vitest'
import { logger, outcome, passThrough, same } from './both.js'

afterEach(() => void vi.unstubAllGlobals())

const counter = (ep) => ({
  n: 0,
  twice: ep.computed((s) => s.n * 2),
  add: ep.action((s) => void s.n++),
  addLater: ep.thunk((actions) => actions.add()),
})

/** Like DevTools: it keeps the actions, and works out any state from them. */
const timeTravel = (create) => (reducer, initial) => {
  let actions = [{ type: '@@INIT' }]
  const lifted = create((_state, { type, action, count }) => {
    if (type === 'perform') actions.push(action)
    if (type === 'keep') actions = actions.slice(0, count)
    return { shown: actions.reduce((state, each) => reducer(state, each), initial) }
  })
  return {
    ...lifted,
    getState: () => lifted.getState().shown,
    dispatch: (action) => (lifted.dispatch({ type: 'perform', action }), action),
    keep: (count) => lifted.dispatch({ type: 'keep', count }),
  }
}

describe('Redux', () => {
  same('middleware sees state before and after, and may swallow or add actions', (ep, note) => {
    const watch = (api) => (next) => (action) => {
      if (action.payload === 'swallow') return 'swallowed'
      if (action.type === 'double') api.dispatch({ type: '@action.m.add' })
      const before = api.getState()
      const result = next(action)
      note(action, before, api.getState())
      return result
    }
    const store = ep.createStore({ m: counter(ep) }, { middleware: [watch, logger(note)] })
    note(store.getActions().m.add('swallow'), store.dispatch({ type: 'double' }))
    store.getActions().m.addLater()
  })

  same('enhancers sit inside the middleware, and add members', (ep, note) => {
    const extra = (create) => (reducer, state) => ({ ...create(reducer, state), extra: 1 })
    const store = ep.createStore(counter(ep), {
      middleware: [logger((action) => note('outer', action))],
      enhancers: [applyMiddleware(logger((action) => note('inner', action))), extra],
      compose: (...enhancers) => (note(enhancers.length), compose(...enhancers)),
    })
    store.getActions().addLater()
    note(store.getState(), store.extra)
  })

  same('an enhancer can travel in time', (ep, note) => {
    const store = ep.createStore({ m: counter(ep), n: 1 }, { enhancers: [timeTravel] })
    store.subscribe(() => note(store.getState()))
    for (let step = 0; step < 3; step++) store.getActions().m.add()
    store.keep(2)
    store.getActions().m.add()
  })

  same('reducerEnhancer can reset, undo and add to the state', (ep, note) => {
    const past = []
    const reducerEnhancer = (reducer) => {
      note('wrapping')
      return (state, action) => {
        if (action.type === 'undo') return past.pop()
        if (action.type === 'load') return reducer(action.state, action)
        past.push(state)
        return { ...reducer(state, action), last: action.type.slice(0, 8) }
      }
    }
    const store = ep.createStore({ m: counter(ep) }, { reducerEnhancer })
    store.subscribe(() => note(store.getState().m, store.getState().last))
    store.getActions().m.add()
    store.getActions().m.add()
    store.dispatch({ type: 'undo' })
    store.getActions().m.add()
    store.addModel('more', { x: 1 })
    note(store.getState())
  })

  same('a reducerEnhancer that throws undoes the action', (ep, note) => {
    const reducerEnhancer = (reducer) => (state, action) => {
      const next = reducer(state, action)
      if (next.n > 1) throw new Error('too many')
      return next
    }
    const store = ep.createStore(counter(ep), { reducerEnhancer })
    for (let step = 0; step < 2; step++) note(outcome(store.getActions().add), store.getState())
  })

  for (const enhancers of [[], [passThrough]]) {
    same(
      `replaceReducer and the observable work with ${enhancers.length} enhancers`,
      (ep, note) => {
        const store = ep.createStore({ n: 1, add: ep.action((s) => void s.n++) }, { enhancers })
        const { unsubscribe } = store['@@observable']().subscribe({ next: note })
        store.getActions().add()
        store.replaceReducer((state, { type }) => (type === 'x' ? { n: state.n * 10 } : state))
        store.dispatch({ type: 'x' })
        unsubscribe()
        store.getActions().add()
        note(store.getState())
      },
    )
  }

  same('refuses what is no action, and a dispatch inside an action', (ep, note) => {
    const store = ep.createStore({ nested: ep.action(() => void store.dispatch({ type: 'x' })) })
    for (const call of [
      () => store.dispatch({}),
      () => store.dispatch(4),
      store.getActions().nested,
    ]) {
      note(outcome(call) instanceof Error)
    }
  })

  same('DevTools get the name and the options, unless turned off', (ep, note) => {
    const extension = (options) => (note(options), (...list) => compose(...list, timeTravel))
    vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: extension })
    const configs = [
      {},
      { name: 'a' },
      { devTools: { trace: true } },
      { devTools: false },
      { compose },
    ]
    for (const config of configs) {
      const store = ep.createStore(counter(ep), config)
      store.getActions().add()
      store.keep?.(1)
      note(store.getState())
    }
  })
})

same('mockActions records instead of applying', (ep, note) => {
  const model = {
    ...counter(ep),
    on: ep.actionOn(
      (a) => a.add,
      (s) => void s.n++,
    ),
  }
  const store = ep.createStore(model, { mockActions: true })
  store.subscribe(() => note('notified'))
  note(store.getActions().add(1), store.getActions().addLater(2))
  store.getMockedActions().length = 0
  note(store.getMockedActions(), store.getState())
  store.clearMockedActions()
  note(store.getMockedActions())
})

describe.each([{ enhancers: [] }, { enhancers: [passThrough] }])(
  'with $enhancers.length enhancers',
  (config) => {
    const setUp = (ep, note) => {
      const types = () => (next) => (action) => (note(action.type), next(action))
      const store = ep.createStore({ m: counter(ep) }, { ...config, middleware: [types] })
      store.subscribe(() => note('notified'))
      store.getActions().m.add()
      const show = () => note(store.getState(), store.getActions(), Object.keys(store.dispatch))
      return { store, show }
    }

    same('addModel and removeModel', async (ep, note) => {
      const { store, show } = setUp(ep, note)
      const listening = ep.actionOn(
        (_, all) => all.m.add,
        (s) => void (s.n += 10),
      )
      note(await store.addModel('more', { ...counter(ep), listening }).resolveRehydration())
      store.getActions().more.add()
      store.getActions().m.add()
      show()
      store.removeModel('more')
      store.removeModel('unknown')
      store.getActions().m.add()
      note(store.getState(), store.getActions())
    })

    same('addModel resets an existing key', (ep, note) => {
      const store = ep.createStore({ m: counter(ep) }, config)
      store.getActions().m.add()
      store.addModel('m', { ...counter(ep), more: 7 })
      note(store.getState())
    })

    same('reconfigure swaps logic and keeps state', (ep, note) => {
      const { store } = setUp(ep, note)
      store.reconfigure({
        m: {
          n: 0,
          step: 5,
          twice: ep.computed((s) => s.n * 20),
          add: ep.action((s) => void (s.n += s.step)),
        },
        fresh: { x: 1 },
      })
      store.getActions().m.add()
      note(store.getState(), store.getActions())
      store.reconfigure({
        m: { n: 0, step: 1, twice: ep.computed((s) => s.n) },
        fresh: { x: 0, y: ep.computed((s) => s.x) },
      })
      note(store.getState(), store.getActions())
    })
  },
)
