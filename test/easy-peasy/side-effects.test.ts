import { describe } from 'vitest'
import { logger, nextTask, outcome, same } from './both.js'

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
