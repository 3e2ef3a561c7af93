import { createStore, model, plugin, type PluginHost } from 'duetto'
import { expect, test, vi } from 'vitest'

function setUp(onError = vi.fn()) {
  let host!: PluginHost<{ count: number }>
  const counter = model('counter', { count: 0 })
    .repair((draft, report) => {
      if (draft.count % 1) report(new Error('rounded'))
      draft.count = Math.round(draft.count)
    })
    .check((s) => {
      if (s.count < 0) throw new Error('negative')
    })
    .with(plugin<{ count: number }>().setup('spy', (given) => void (host = given)))
  const store = createStore(model('app', { title: '' }).mount({ counter }), { onError })
  return { host, store, onError }
}

test('a host describes its own mount', () => {
  const { host, store } = setUp()
  store.actions.counter.setCount(2)
  expect([host.name, host.path, host.snapshot(), host.defaults()]).toEqual([
    'counter',
    ['counter'],
    { count: 2 },
    { count: 0 },
  ])
  expect(host.store).toBe(store)
})

test('onCommit hears the whole store, before subscribers, until it unsubscribes', () => {
  const { host, store } = setUp()
  const heard: unknown[] = []
  store.subscribe(() => heard.push('subscriber'))
  const stop = host.onCommit(({ type, changed, loaded }) => heard.push([type, changed, loaded]))
  store.actions.setTitle('a')
  host.update(() => {}, 'touch')
  host.load((draft) => void (draft.count = 1))
  stop()
  host.update(() => {})
  expect(heard).toEqual([
    ['setTitle', true, false],
    'subscriber',
    ['counter.touch', false, false],
    ['counter.load', true, true],
    'subscriber',
  ])
})

test("a repair is reported once its load has landed, so onError may call any store's actions", () => {
  const toasts = createStore(model('toasts', { last: '' }))
  const { host, store } = setUp(vi.fn((error) => toasts.actions.setLast(error.message)))
  host.load((draft) => void (draft.count = 1.2))
  expect([store.state.counter.count, toasts.state.last]).toEqual([1, 'rounded'])
})

test('a load that a check refuses throws, and reports no repair', () => {
  const { host, store, onError } = setUp()
  expect(() => host.load((draft) => void (draft.count = -1.2))).toThrow('negative')
  expect([store.state.counter.count, onError.mock.calls]).toEqual([0, []])
})
