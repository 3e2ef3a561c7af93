import { effect } from '@preact/signals-core'
import { DuettoError, createScope, opaque, snapshotOf } from 'duetto'
import * as ep from 'duetto/easy-peasy/model'
import { describe, expect, it, vi } from 'vitest'

vi.mock('react', () => {
  throw new Error('duetto/easy-peasy/model must not import React')
})
vi.mock('duetto', async (original) => {
  const duetto = await original()
  return { ...duetto, snapshotOf: vi.fn(duetto.snapshotOf) }
})

const counter = () => ({
  n: 0,
  twice: ep.computed((s) => s.n * 2),
  add: ep.action((s) => void s.n++),
})

it('takes no snapshot for an action, until something asks for one', () => {
  const store = ep.createStore(
    {
      m: {
        ...counter(),
        run: ep.thunk((actions) => actions.add()),
        on: ep.actionOn(
          (actions) => actions.run,
          (s) => void s.n++,
        ),
        effect: ep.effectOn([(s) => s.n], () => {}),
      },
    },
    { middleware: [() => (next) => next] },
  )
  store.subscribe(() => {})
  vi.mocked(snapshotOf).mockClear()
  store.getActions().m.run()
  expect(snapshotOf).not.toHaveBeenCalled()
  expect(store.getState().m.twice).toBe(4)
  expect(snapshotOf).toHaveBeenCalled()
})

it('has live state, and a thunk does not make its caller follow what it reads', () => {
  const read = ep.thunk((_actions, _payload, { getState }) => getState().n)
  const store = ep.createStore({ m: { ...counter(), read } })
  const [seen, calls] = [[], []]
  const stops = [
    effect(() => void seen.push(store.state.m.twice)),
    effect(() => void calls.push(store.actions.m.read())),
  ]
  store.actions.m.add()
  stops.forEach((stop) => stop())
  expect([seen, calls]).toEqual([[0, 2], [0]])
})

it('lets a Duetto subscriber dispatch', () => {
  const store = ep.createStore(counter())
  const stop = effect(() => void (store.state.n === 1 && store.actions.add()))
  store.actions.add()
  stop()
  expect(store.getState().n).toBe(2)
})

it('can be listed in a scope, which waits for its thunks and does not dispose it', async () => {
  const later = ep.thunk(async (actions) => {
    await new Promise((resolve) => setTimeout(resolve))
    actions.m.add()
  })
  const store = ep.createStore({ m: counter(), later })
  const scope = createScope([store])
  store.actions.later()
  await scope.settled()
  expect(store.state.m.n).toBe(1)
  scope.dispose()
  store.actions.m.add()
  expect(store.getState().m.twice).toBe(4)
})

it('holds maps, sets and opaque values, and keys such as __proto__', () => {
  const shapes = opaque({ big: [] })
  const store = ep.createStore(
    {
      shapes,
      tags: new Set(),
      byId: new Map(),
      size: ep.computed((s) => s.tags.size + s.byId.size),
      add: ep.action((s, id) => void (s.tags.add(id), s.byId.set(id, {}))),
    },
    { initialState: JSON.parse('{"__proto__":{"polluted":1}}') },
  )
  store.actions.add(1)
  expect(store.getState().size).toBe(2)
  expect(store.getState().shapes).toBe(shapes)
  expect([store.getState().polluted, {}.polluted]).toEqual([undefined, undefined])
})

it('resets when a reducerEnhancer passes no state', () => {
  const reducerEnhancer = (reducer) => (state, action) =>
    reducer(action.type === 'reset' ? undefined : state, action)
  const store = ep.createStore({ m: counter() }, { reducerEnhancer })
  store.actions.m.add()
  store.dispatch({ type: 'reset' })
  expect([store.getState().m.n, store.state.m.twice]).toEqual([0, 0])
})

it('reconfigure can turn state into a computed value, and back', () => {
  const store = ep.createStore({ n: 1, m: { n: 1 } })
  store.reconfigure({ n: ep.computed(() => 2), m: { n: ep.computed(() => 2) } })
  expect([store.getState(), store.state.n, store.state.m.n]).toEqual([{ n: 2, m: { n: 2 } }, 2, 2])
  store.reconfigure({ n: 1, m: { n: 1 } })
  expect([store.getState(), store.state.n]).toEqual([{ n: 1, m: { n: 1 } }, 1])
})

it('keeps the state of an existing key in production', () => {
  vi.stubEnv('NODE_ENV', 'production')
  const store = ep.createStore({ m: counter() })
  store.actions.m.add()
  store.addModel('m', counter())
  vi.unstubAllEnvs()
  expect(store.getState().m.n).toBe(1)
})

it('persists nothing without a window', async () => {
  const storage = { getItem: vi.fn(), setItem: vi.fn() }
  const store = ep.createStore(ep.persist(counter(), { storage }))
  store.actions.add()
  await store.persist.flush()
  expect([storage.getItem.mock.calls, storage.setItem.mock.calls]).toEqual([[], []])
})

it('warns of a cleanup that an effect delivers by promise', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const store = ep.createStore({
    ...counter(),
    late: ep.effectOn([(s) => s.n], async () => () => {}),
  })
  store.actions.add()
  await Promise.resolve()
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"late" is async')]])
  warn.mockRestore()
})

describe('thunkStagesModel', () => {
  function setUp() {
    const run = ep.thunk((_actions, body, { fail }) => body(fail))
    const { actions, state } = ep.createStore({
      m: { ...ep.thunkStagesModel({ run: 'idle' }), run, other: run },
    })
    return { ...actions.m, stages: () => ({ ...state.m.thunkStages }) }
  }

  it.each([
    ['completed', async () => {}],
    ['failed', async (fail) => fail()],
    ['failed', () => Promise.reject(new Error())],
  ])('goes from idle through busy to %s', async (stage, body) => {
    const { run, other, stages } = setUp()
    other(() => {})
    expect(stages()).toEqual({ run: 'idle' })
    const done = run(body).catch(() => {})
    expect(stages()).toEqual({ run: 'busy' })
    await done
    expect(stages()).toEqual({ run: stage })
  })

  it('counts a throw as failed', () => {
    const { run, stages } = setUp()
    expect(() => run(() => JSON.parse('{'))).toThrow(SyntaxError)
    expect(stages().run).toBe('failed')
  })

  it('is busy while any run is, and then shows the newest', async () => {
    const { run, stages } = setUp()
    let finish
    const slow = run(() => new Promise((resolve) => (finish = resolve)))
    run((fail) => fail())
    expect(stages().run).toBe('busy')
    finish()
    await slow
    expect(stages().run).toBe('failed')
  })
})

describe('misuse', () => {
  it.each([
    [undefined, 'not an object'],
    [{ a: { b: ep.action() } }, '"a.b" is missing a function'],
    [{ a: ep.actionOn('type', () => {}) }, 'actionOn(a resolver, a function)'],
    [
      {
        a: ep.effectOn(
          (s) => s,
          () => {},
        ),
      },
      'effectOn([resolvers], a function)',
    ],
    [ep.thunkStagesModel({ fetch: 'idle' }), 'names "fetch", which is no thunk'],
  ])('names the store and the fix: %#', (model, message) => {
    const create = () => ep.createStore(model, { name: 'app' })
    expect(create).toThrow(DuettoError)
    expect(create).toThrow('[app]')
    expect(create).toThrow(message)
  })

  it('keeps the state when a root action without immer returns nothing', () => {
    const store = ep.createStore({ n: 1, lose: ep.action(() => {}) }, { disableImmer: true })
    expect(store.actions.lose).toThrow('Return an object')
    expect(store.getState()).toEqual({ n: 1 })
  })

  it('keeps working after a faulty model is refused', () => {
    const store = ep.createStore({ m: counter() })
    const faulty = [
      { broken: ep.action() },
      ep.thunkStagesModel({ fetch: 'idle' }),
      {
        on: ep.actionOn(
          (a) => a.no.such,
          () => {},
        ),
      },
    ]
    for (const model of faulty) expect(() => store.addModel('late', model)).toThrow()
    store.dispatch.m.add()
    expect([store.getState(), Object.keys(store.actions)]).toEqual([
      { m: { n: 1, twice: 2 } },
      ['m'],
    ])
  })
})
