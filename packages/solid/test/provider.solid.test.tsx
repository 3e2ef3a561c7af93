/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createScope, createStore, defaultProps, mapProps, model, provide } from 'duetto'
import {
  Provider,
  component,
  render as view,
  useField,
  useModel,
  useScope,
  useService,
  useStatus,
  useStore,
  withProvider,
} from 'duetto/solid'
import { Show, createRoot, createSignal, onCleanup } from 'solid-js'
import { afterEach, expect, test, vi } from 'vitest'
import { Api, counter, profile, slowApi, watchedModel } from '../../../test/support/shop.js'
import { flush } from '../../../test/support/solid.js'

afterEach(cleanup)

function Count() {
  const [state] = useModel(counter)
  return <i>{state.count}</i>
}

function grab(source, into) {
  return () => void into.push(useStore(source))
}

test('a missing provider, field or thunk is a named error', () => {
  expect(() => useModel(counter)).toThrow(/\[counter\].*<Provider provide={\[counter\]}>/)
  expect(() => useService(Api)).toThrow(/service "api"/)
  expect(useScope).toThrow(/<Provider>/)
  const store = createStore(counter)
  expect(() => useField(store, 'double')).toThrow(/"double" has no setter/)
  expect(() => createRoot(() => useStatus(store, 'load')())).toThrow(/no thunk "load"/)
  expect(() => createRoot(() => <Provider provide={counter} />)()).toThrow(/must be a list/)
  expect(() => createRoot(() => <Provider provide={[counter, undefined]} />)()).toThrow(/Entry 1/)
})

test('the nearest provider wins, siblings are independent, and needs reach outward', () => {
  const { watched, counts } = watchedModel()
  const stores = []
  const Grab = grab(counter, stores)
  const Own = withProvider((props) => <p>{props.children}</p>, [counter, watched])
  const { container } = render(() => (
    <Provider provide={[provide(counter, { state: { count: 7 } })]}>
      <Provider provide={[watched]}>
        <Count />
        <Grab />
      </Provider>
      <Own>
        <Count />
        <Grab />
      </Own>
      <Own>
        <Count />
      </Own>
    </Provider>
  ))
  for (const store of stores) store.actions.increment()
  flush()
  expect([container.textContent, counts.heard, stores.length]).toEqual(['810', 2, 2])
})

test('a service value stays live, and the state is kept', async () => {
  const stores = []
  const Grab = grab(profile, stores)
  const [api, setApi] = createSignal({ call: () => 'old' })
  function Name() {
    const [state] = useModel(profile)
    return (
      <p>
        {state.name}/{useService(Api)()}
      </p>
    )
  }
  const { container } = render(() => (
    <Provider provide={[profile, provide(Api, api().call)]} state={{ profile: { name: 'kept' } }}>
      <Name />
      <Grab />
    </Provider>
  ))
  setApi({ call: () => 'new' })
  flush()
  expect(container.textContent).toBe('kept/new')
  await stores[0].actions.load()
  flush()
  expect([container.textContent, stores.length]).toEqual(['new/new', 1])
})

test('a changed model reconfigures, an added entry starts, and a removed one is disposed', () => {
  const { watched, counts } = watchedModel()
  const stores = []
  const [Grab, GrabWatched] = [grab(counter, stores), grab(watched, stores)]
  const [list, setList] = createSignal([counter])
  const { container } = render(() => (
    <Provider provide={list()}>
      <Count />
      <Grab />
      <Show when={list().length > 1}>
        <GrabWatched />
      </Show>
    </Provider>
  ))
  stores[0].actions.increment()
  const faster = model('counter', { count: 0 }).actions({ increment: (s) => void (s.count += 10) })
  setList([watched, faster])
  flush()
  stores[0].actions.increment()
  flush()
  expect([container.textContent, counts, stores.length]).toEqual(['11', { live: 1, heard: 1 }, 2])
  setList([faster])
  flush()
  expect(counts.live).toBe(0)
})

test('a scope that is handed over is used, can be swapped, and is not owned', () => {
  const { watched, counts } = watchedModel()
  const [scope, setScope] = createSignal(createScope([counter, watched]))
  const { container } = render(() => (
    <Provider scope={scope()}>
      <Count />
    </Provider>
  ))
  setScope(createScope([provide(counter, { state: { count: 4 } })]))
  flush()
  expect([container.textContent, counts.live]).toEqual(['4', 1])
})

test('unmounting aborts a request, and its late write is dropped', async () => {
  const { api, request } = slowApi()
  const stores = []
  const Grab = grab(profile, stores)
  const { unmount } = render(() => (
    <Provider provide={[profile, provide(Api, api)]}>
      <Grab />
    </Provider>
  ))
  const loading = stores[0].actions.load()
  unmount()
  await expect(loading).rejects.toMatchObject({ name: 'AbortError' })
  request.answer('late')
  await new Promise((resolve) => setTimeout(resolve))
  expect([request.signal.aborted, stores[0].state.name]).toEqual([true, ''])
})

test("stores stop after their children's cleanups", () => {
  const { watched, counts } = watchedModel()
  const seen = []
  const Child = () => void onCleanup(() => seen.push(counts.live))
  const { unmount } = render(() => (
    <Provider provide={[counter, watched]}>
      <Child />
    </Provider>
  ))
  flush()
  unmount()
  expect([seen, counts.live]).toEqual([[1], 0])
})

test('children pass through props stages and withProvider: once, late, and under the provider', () => {
  const order = []
  const Frame = component('Frame')
    .with(defaultProps({ title: 'none' }))
    .with(mapProps((outer) => outer))
    .with(view((a) => (order.push('frame'), (<p>{a.props.children}</p>))))
  const Wrapped = withProvider(Frame, [provide(counter, { state: { count: 5 } })])
  const Child = () => (order.push('child'), (<Count />))
  const { container } = render(() => (
    <Wrapped>
      <Child />
    </Wrapped>
  ))
  expect([container.textContent, order]).toEqual(['5', ['frame', 'child']])
})

test('errors go to the latest onError', async () => {
  const stores = []
  const Grab = grab(profile, stores)
  const [stale, latest] = [vi.fn(), vi.fn()]
  const [handler, setHandler] = createSignal({ onError: stale })
  const list = [profile, provide(Api, () => Promise.reject(new Error('down')))]
  render(() => (
    <Provider provide={list} onError={handler().onError}>
      <Grab />
    </Provider>
  ))
  setHandler({ onError: latest })
  flush()
  stores[0].actions.load()
  await stores[0].settled()
  expect([stale.mock.calls.length, latest.mock.calls.length]).toEqual([0, 1])
})
