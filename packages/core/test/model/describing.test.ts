import { signal } from '@preact/signals-core'
import { createStore, model, plugin, service } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { eventsOf, expectRefusal, fail, start } from '../support.js'

const counter = model('counter', { count: 0, label: '' })

test('each method returns a new model, and leaves the old one as it was', () => {
  const up = counter.actions({ step: (s) => void s.count++ })
  const down = counter.actions({ step: (s) => void s.count-- })
  const stores = [createStore(up), createStore(down)]
  for (const store of stores) store.actions.step()
  expect(stores.map((store) => store.state.count)).toEqual([1, -1])
  expect(Object.keys(createStore(counter).actions)).toEqual(['setCount', 'setLabel'])
})

test('a state function gets the input of each store', () => {
  const timer = model('timer', (seconds = 60) => ({ seconds }))
  expect(createStore(timer, { input: 5 }).state.seconds).toBe(5)
  expect(createStore(timer).state.seconds).toBe(60)
})

describe('actions', () => {
  test('take any number of arguments, and return nothing', () => {
    const { state, actions } = createStore(
      counter.actions({ add: (s, a: number, b = 10) => (s.count += a + b) }),
    )
    expect(actions.add(1)).toBeUndefined()
    actions.add(1, 2)
    expect(state.count).toBe(14)
  })

  test('a partial state is merged one level deep, unless the action tried to write', () => {
    const store = createStore(
      model('form', { user: { name: 'a', age: 1 } as object, note: 'kept' }).actions({
        rename: () => ({ user: { name: 'b' } }),
        rewrite(s) {
          s.note = 'kept'
          return { note: 'lost' }
        },
      }),
    )
    store.actions.rename()
    store.actions.rewrite()
    expect(store.snapshot()).toEqual({ user: { name: 'b' }, note: 'kept' })
  })

  test('one called inside another joins its transaction', () => {
    const store = createStore(counter)
    const [log, heard] = [eventsOf(store), vi.fn()]
    store.subscribe(heard)
    const both = () => {
      store.actions.setCount(1)
      store.actions.setLabel('one')
    }
    expect(() => store.update(() => (both(), fail('no')))).toThrow('no')
    expect([store.snapshot(), log]).toEqual([{ count: 0, label: '' }, []])
    store.update(both)
    expect(log).toEqual(['update applied', 'setCount applied', 'setLabel applied'])
    expect(heard).toHaveBeenCalledTimes(1)
  })

  test('an inner one that throws is undone alone, if the outer one catches', () => {
    const store = createStore(counter.actions({ broken: (s) => (s.count++, fail('no')) }))
    const log = eventsOf(store)
    store.update((s) => {
      s.label = 'kept'
      expect(store.actions.broken).toThrow('no')
    })
    expect([store.snapshot(), log]).toEqual([{ count: 0, label: 'kept' }, ['update applied']])
  })
})

describe('setters', () => {
  test('take a value, or a function of the previous one', () => {
    const { state, actions } = createStore(counter)
    actions.setCount(2)
    actions.setCount((count) => count * 10)
    expect(state.count).toBe(20)
  })

  test('keep what an updater edited in place, and take undefined from one that edited nothing', () => {
    const { state, actions } = createStore(model('list', { items: [1] as number[] | undefined }))
    actions.setItems((items) => void items!.push(2))
    expect(state.items).toEqual([1, 2])
    actions.setItems(() => undefined)
    expect(state.items).toBeUndefined()
  })

  test('store a function that an updater returns', () => {
    const { state, actions } = createStore(model('hooks', { run: undefined as unknown }))
    const run = vi.fn()
    actions.setRun(() => run)
    expect(state.run).toBe(run)
    expect(run).not.toHaveBeenCalled()
  })

  test('an action replaces one, once', () => {
    const clamped = counter.actions({ setCount: (_, n: number) => ({ count: Math.min(n, 9) }) })
    const { state, actions } = createStore(clamped)
    actions.setCount(50)
    expect(state.count).toBe(9)
    expectRefusal(() => clamped.actions({ setCount() {} }), 'Duplicate name')
  })

  test('computed values and mounted models have none', () => {
    const app = model('app', { n: 0 })
      .computed({ twice: (s) => s.n * 2 })
      .mount({ counter })
    expect(Object.keys(createStore(app).actions).sort()).toEqual(['counter', 'setN'])
  })
})

describe('computed values', () => {
  test('follow a computed that reads a mounted model, a needed model and a signal', () => {
    const rate = signal(1)
    const prices = model('prices', { unit: 2, unrelated: 0 })
    const formula = vi.fn((s, deps) => s.counter.count * deps.prices.state.unit * rate.value)
    const bill = model('bill', {})
      .mount({ counter })
      .needs({ prices })
      .computed({ net: formula })
      .computed({ text: (s) => `${s.net} EUR` })
    const needed = createStore(prices)
    const store = createStore(bill, { deps: { prices: needed } })
    const seen: string[] = []
    store.subscribe(
      (s) => s.text,
      (text) => seen.push(text),
    )
    store.actions.counter.setCount(3)
    needed.actions.setUnit(5)
    rate.value = 2
    needed.actions.setUnrelated(1)
    expect(seen).toEqual(['6 EUR', '15 EUR', '30 EUR'])
    expect(formula).toHaveBeenCalledTimes(4)
  })

  test('a reader of a look-up follows what its call read', () => {
    const { actions, subscribe } = createStore(
      model('stock', { levels: { a: 1, b: 1 } })
        .computed({ levelOf: (s) => (id: 'a' | 'b') => s.levels[id] })
        .actions({ sell: (s, id: 'a' | 'b') => void s.levels[id]-- }),
    )
    const [selector, heard] = [vi.fn((s) => s.levelOf('a')), vi.fn()]
    subscribe(selector, heard)
    actions.sell('b')
    actions.sell('a')
    expect(selector).toHaveBeenCalledTimes(2)
    expect(heard.mock.calls).toEqual([[0, 1]])
  })

  test('one that throws fails its reader alone, and recovers', () => {
    const { state, actions } = createStore(
      counter.computed({ inverse: (s) => (s.count ? 1 / s.count : fail('zero')) }),
    )
    expect(() => state.inverse).toThrow('zero')
    actions.setCount(4)
    expect(state.inverse).toBe(0.25)
  })
})

describe('checks', () => {
  const limited = counter
    .computed({ twice: (s) => s.count * 2 })
    .check((s) => s.twice > 10 && fail('too many'))

  test('a throw rolls back any kind of write, and only the caller hears', () => {
    const { store, actions, errors } = start(limited.actions({ fill: () => ({ count: 9 }) }))
    const [log, heard] = [eventsOf(store), vi.fn()]
    store.subscribe(heard)
    expect(actions.fill).toThrow('too many')
    expect(() => actions.setCount(6)).toThrow('too many')
    expect(() => store.update((s) => void (s.count = 6))).toThrow('too many')
    expect([store.state.count, store.state.twice, log, errors]).toEqual([0, 0, [], []])
    expect(heard).not.toHaveBeenCalled()
  })

  test('only the end of a transaction is judged', () => {
    const { state, actions, update } = createStore(limited)
    update(() => {
      actions.setCount(100)
      actions.setCount(3)
    })
    expect(state.count).toBe(3)
  })

  test('a check cannot write', () => {
    const { state, actions } = createStore(counter.check((s) => Object.assign(s, { count: 7 })))
    expectRefusal(() => actions.setLabel('a'), /\[counter\].*action/)
    expect({ ...state }).toEqual({ count: 0, label: '' })
  })

  test('an async check is refused, since it could stop nothing', () => {
    const { state, actions } = createStore(counter.check(async () => fail('late')))
    expectRefusal(() => actions.setCount(1), /\[counter\].*check.*thunk/)
    expect(state.count).toBe(0)
  })
})

describe('plug-ins', () => {
  const Log = service<string[]>('log')
  const listed = plugin<{ items: string[] }>()
    .needs({ log: Log })
    .mount({ counter })
    .computed({ size: (s) => s.items.length })
    .actions({ push: (s, item: string) => void s.items.push(item) })
    .thunks({ fetch: async ({ actions }, item: string) => actions.push(item) })
    .on(
      (own) => own.push,
      ({ actions }) => actions.counter.setCount((count) => count + 1),
    )
    .effect(({ state, deps }) => deps.log.push(`size ${state.size}`))
    .check((s) => s.size > 1 && fail('full'))

  test.each(['cart', 'inbox'])('one adds every kind of member, to the model %s', async (name) => {
    const log: string[] = []
    const { state, actions } = createStore(model(name, { items: [] as string[] }).with(listed), {
      deps: { log },
    })
    await actions.fetch('a')
    expect(() => actions.push('b')).toThrow('full')
    expect([state.size, state.counter.count, log]).toEqual([1, 1, ['size 0', 'size 1']])
  })

  test('one can be built on another, and share a need with its model', () => {
    const emptiable = plugin<{ items: string[] }>()
      .with(listed)
      .computed({ isEmpty: (s) => !s.size })
    const list = model('list', { items: ['a'] }).needs({ log: Log })
    expect(createStore(list.with(emptiable), { deps: { log: [] } }).state.isEmpty).toBe(false)
  })
})
