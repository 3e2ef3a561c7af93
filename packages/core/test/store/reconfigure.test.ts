import { createScope, createStore, model, service } from 'duetto'
import { expect, test, vi } from 'vitest'
import { expectRefusal, fail, gate } from '../support.js'

const version = (step: number, log: string[] = []) =>
  model('counter', { count: step })
    .computed({ next: (s) => s.count + step })
    .actions({ add: (s) => void (s.count += step) })
    .thunks({ load: async (_, wait?: Promise<void>) => (await wait, step) })
    .on(
      (own) => own.add,
      () => log.push(`heard ${step}`),
    )
    .effect(() => {
      log.push(`start ${step}`)
      return () => log.push(`stop ${step}`)
    })

test('new logic runs on the same state, for the same subscribers and actions', async () => {
  const log: string[] = []
  const store = createStore(version(1, log))
  const { actions } = store
  const { add, load } = actions
  const seen: number[] = []
  store.subscribe(
    (s) => s.next,
    (next) => seen.push(next),
  )
  store.reconfigure(version(10, log))
  add()
  expect([store.state.count, seen, await load()]).toEqual([11, [11, 21], 10])
  expect(log).toEqual(['start 1', 'stop 1', 'start 10', 'heard 10'])
  expect(store.actions).toBe(actions)
  expect(actions.add).toBe(add)
  store.reset()
  expect(store.state.count).toBe(10)
})

test('an effect that the new model shares keeps running', () => {
  const log: string[] = []
  const counter = version(1, log)
  createStore(counter).reconfigure(counter.actions({ more() {} }))
  expect(log).toEqual(['start 1'])
})

test('a run under way finishes on its old code, and can still be cancelled', async () => {
  const [store, reply] = [createStore(version(1)), gate()]
  const [done] = [store.actions.load(reply.opened), store.actions.load(gate().opened)]
  store.reconfigure(version(10))
  reply.open()
  expect([await done, store.status.load.stage]).toEqual([1, 'busy'])
  store.actions.load.cancel()
  expect(store.pending).toBe(0)
})

test('new keys get their defaults and setters, in mounted models too', () => {
  const app = (state: object) => model('app', state).mount({ inner: model('inner', state) })
  const store = createStore(app({ a: 1 }), { state: { a: 5, inner: { a: 6 } } })
  store.reconfigure(app({ a: 1, b: 2 }).mount({ added: version(3) }))
  store.actions.inner.setB(7)
  store.actions.added.add()
  expect(store.snapshot()).toEqual({ a: 5, b: 2, inner: { a: 6, b: 7 }, added: { count: 6 } })
})

test('what the new model lacks stops, its data stays, and a held action says so', () => {
  const log: string[] = []
  const store = createStore(model('app', { old: 1 }).mount({ inner: version(1, log) }))
  const [{ setOld }, { add }] = [store.actions, store.actions.inner]
  void store.actions.inner.load(gate().opened)
  const next = store.select((s) => s.inner.next)
  expect(next.value).toBe(2)
  store.reconfigure(model('app', {}))
  expect(next.value).toBeUndefined()
  expect([store.actions, store.pending, log]).toEqual([{}, 0, ['start 1', 'stop 1']])
  expectRefusal(() => setOld(2), '[app] There is no action or thunk "setOld"')
  expectRefusal(add, '[counter] There is no action or thunk "add"')
  expect(store.snapshot()).toEqual({ old: 1, inner: { count: 1 } })
})

test('a key can turn into a computed value, and back', () => {
  const plain = model('sum', { a: 1, total: 0 })
  const store = createStore(plain)
  const total = store.select((s) => s.total)
  expect(total.value).toBe(0)
  store.reconfigure(model('sum', { a: 1 }).computed({ total: (s) => s.a + 1 }))
  expect([total.value, store.snapshot()]).toEqual([2, { a: 1 }])
  store.reconfigure(plain)
  expect([total.value, store.snapshot()]).toEqual([0, { a: 1, total: 0 }])
})

test('new checks apply from the next action', () => {
  const store = createStore(version(1))
  store.reconfigure(version(1).check(() => fail('frozen')))
  expect(store.actions.add).toThrow('frozen')
})

test("another store's listener still hears it", () => {
  const [counter, heard] = [version(1), vi.fn()]
  const fan = model('fan', {})
    .needs({ counter })
    .on((_, deps) => deps.counter.add, heard)
  const store = createScope([counter, fan]).get(counter)
  store.reconfigure(version(2))
  store.actions.add()
  expect(heard).toHaveBeenCalledTimes(1)
})

test('a model that cannot run leaves the store as it was', () => {
  const log: string[] = []
  const store = createStore(version(1, log))
  const broken = version(10, log)
    .mount({ inner: version(20, log) })
    .needs({ api: service('api') })
  expectRefusal(() => store.reconfigure(broken), /\[counter\] The need "api"/)
  store.actions.add()
  expect([store.snapshot(), store.state.next]).toEqual([{ count: 2 }, 3])
  expect(log).toEqual(['start 1', 'heard 1'])
})

test('an action cannot call it, and is undone', () => {
  const store = createStore(version(1))
  const attempt = () => store.update((s) => (s.count++, store.reconfigure(version(10))))
  expectRefusal(attempt, '[counter] An action called reconfigure()')
  expect(store.state.next).toBe(2)
})
