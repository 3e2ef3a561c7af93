import { act, cleanup, render, renderHook } from '@testing-library/react'
import { createScope, createStore, model, provide } from 'duetto'
import {
  Provider,
  useActions,
  useField,
  useModel,
  useScope,
  useSelector,
  useService,
  useStatus,
  useStore,
  withProvider,
} from 'duetto/react'
import { StrictMode, Suspense, createRef, forwardRef, useEffect, useLayoutEffect } from 'react'
import { afterEach, expect, test, vi } from 'vitest'
import { Api, counter, profile, slowApi, watchedModel } from '../../../test/support/shop.js'

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

function Count() {
  return useModel(counter)[0].count
}

function Grab({ source, into }) {
  const store = useStore(source)
  useLayoutEffect(() => void into.push(store), [into, store])
  return null
}

const never = new Promise(() => {})
function Wait({ when = true }) {
  if (when) throw never
  return null
}

test('a missing provider, field or thunk is a named error', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const swallow = (event) => event.preventDefault()
  window.addEventListener('error', swallow)
  expect(() => render(<Count />)).toThrow(/\[counter\].*<Provider provide={\[counter\]}>/)
  expect(() => renderHook(() => useService(Api))).toThrow(/service "api"/)
  expect(() => renderHook(useScope)).toThrow(/<Provider>/)
  const store = createStore(counter)
  expect(() => renderHook(() => useField(store, 'double'))).toThrow(/"double" has no setter/)
  expect(() => renderHook(() => useStatus(store, 'load'))).toThrow(/no thunk "load"/)
  expect(() => render(<Provider provide={counter} />)).toThrow(/must be a list/)
  expect(() => render(<Provider provide={[counter, undefined]} />)).toThrow(/Entry 1 must be/)
  window.removeEventListener('error', swallow)
})

test('the nearest provider wins, siblings are independent, and needs reach outward', () => {
  const { watched, counts } = watchedModel()
  const stores = []
  const Own = withProvider(
    () => (
      <>
        <Count />
        <Grab source={counter} into={stores} />
      </>
    ),
    [counter, watched],
  )
  const { container } = render(
    <Provider provide={[provide(counter, { state: { count: 7 } })]}>
      <Provider provide={[watched]}>
        <Count />
        <Grab source={counter} into={stores} />
      </Provider>
      <Own />
      <Own />
    </Provider>,
  )
  act(() => stores.slice(0, 2).forEach((store) => store.actions.increment()))
  expect([container.textContent, counts.heard]).toEqual(['810', 2])
})

test('a service value stays live, and the state is kept', async () => {
  const stores = []
  function Name() {
    return `${useModel(profile)[0].name}/${useService(Api)()}`
  }
  const app = (name) => (
    <Provider provide={[provide(profile, { state: { name } }), provide(Api, () => name)]}>
      <Name />
      <Grab source={profile} into={stores} />
    </Provider>
  )
  const { container, rerender } = render(app('old'))
  rerender(app('new'))
  expect(container.textContent).toBe('old/new')
  await act(() => stores[0].actions.load())
  expect([container.textContent, stores.length]).toEqual(['new/new', 1])
})

test('a changed model reconfigures, an added entry starts, and a removed one is disposed', () => {
  const { watched, counts } = watchedModel()
  const stores = []
  function Done() {
    return `${useModel(watched)[0].done}`
  }
  const app = (list, extra) => (
    <Provider provide={list}>
      <Count />
      <Grab source={counter} into={stores} />
      {extra}
    </Provider>
  )
  const { container, rerender } = render(app([counter]))
  act(() => stores[0].actions.increment())
  const faster = model('counter', { count: 0 }).actions({ increment: (s) => void (s.count += 10) })
  rerender(app([watched, faster], <Done />))
  act(() => stores[0].actions.increment())
  expect([container.textContent, counts]).toEqual(['11false', { live: 1, heard: 1 }])
  rerender(app([faster]))
  expect([counts.live, stores.length]).toEqual([0, 1])
})

test('readers below memo move to a store that is swapped in, or uncovered', () => {
  const [outer, first, second] = [1, 2, 3].map((count) =>
    createStore(counter, { state: { count } }),
  )
  const child = <Count />
  const app = (list) => (
    <Provider provide={[outer]}>
      <Provider provide={list}>{child}</Provider>
    </Provider>
  )
  const { container, rerender } = render(app([first]))
  rerender(app([second]))
  expect(container.textContent).toBe('3')
  rerender(app([]))
  expect(container.textContent).toBe('1')
})

test('a scope that is handed over is used and not owned', () => {
  const { watched, counts } = watchedModel()
  const scope = createScope([counter, watched])
  const wrapper = ({ children }) => <Provider scope={scope}>{children}</Provider>
  const { result, unmount } = renderHook(useScope, { wrapper })
  unmount()
  expect(result.current).toBe(scope)
  expect(counts.live).toBe(1)
})

test('StrictMode leaves one effect and one listener, and a thunk started on mount completes', async () => {
  const { watched, counts } = watchedModel()
  const outer = createStore(counter)
  function Starter() {
    const { finish } = useActions(watched)
    useEffect(() => void finish(), [finish])
    return `${useModel(watched)[0].done}`
  }
  const { findByText, unmount } = render(
    <StrictMode>
      <Provider provide={[outer, watched]}>
        <Starter />
      </Provider>
    </StrictMode>,
  )
  await findByText('true')
  outer.actions.increment()
  expect(counts).toEqual({ live: 1, heard: 1 })
  unmount()
  outer.actions.increment()
  expect(counts).toEqual({ live: 0, heard: 1 })
})

test('unmounting aborts a request, and its late write is dropped', async () => {
  const { api, request } = slowApi()
  const stores = []
  const { unmount } = render(
    <Provider provide={[profile, provide(Api, api)]}>
      <Grab source={profile} into={stores} />
    </Provider>,
  )
  const loading = stores[0].actions.load()
  unmount()
  await expect(loading).rejects.toMatchObject({ name: 'AbortError' })
  request.answer('late')
  await new Promise((resolve) => setTimeout(resolve))
  expect([request.signal.aborted, stores[0].state.name]).toEqual([true, ''])
})

test('a render that suspends and never commits leaves no subscription, effect or listener', () => {
  const { watched, counts } = watchedModel()
  const outer = createStore(counter)
  const selector = vi.fn((s) => s.count)
  function Reader() {
    return <Wait when={useSelector(outer, selector) + useModel(outer)[0].double === 0} />
  }
  render(
    <Suspense>
      <Provider provide={[outer, watched]}>
        <Reader />
      </Provider>
    </Suspense>,
  )
  selector.mockClear()
  outer.actions.increment()
  expect([counts, selector.mock.calls]).toEqual([{ live: 0, heard: 0 }, []])
})

test('stores keep running while Suspense hides their tree', () => {
  const { watched, counts } = watchedModel()
  const app = (waits) => (
    <Suspense>
      <Provider provide={[counter, watched]}>
        <Wait when={waits} />
      </Provider>
    </Suspense>
  )
  const { rerender, unmount } = render(app(false))
  rerender(app(true))
  expect(counts.live).toBe(1)
  unmount()
  expect(counts.live).toBe(0)
})

test('errors go to the latest onError', async () => {
  const stores = []
  const [stale, latest] = [vi.fn(), vi.fn()]
  const list = [profile, provide(Api, () => Promise.reject(new Error('down')))]
  const app = (onError) => (
    <Provider provide={list} onError={onError}>
      <Grab source={profile} into={stores} />
    </Provider>
  )
  render(app(stale)).rerender(app(latest))
  stores[0].actions.load()
  await stores[0].settled()
  expect([stale.mock.calls.length, latest.mock.calls.length]).toEqual([0, 1])
})

test("stores start before their children's effects, and stop after their cleanups", () => {
  const { watched, counts } = watchedModel()
  const seen = []
  function note() {
    seen.push(counts.live)
    return () => void seen.push(counts.live)
  }
  function Child() {
    useLayoutEffect(() => note(), [])
    useEffect(() => note(), [])
    return null
  }
  render(
    <Provider provide={[counter, watched]}>
      <Child />
    </Provider>,
  ).unmount()
  expect([seen, counts.live]).toEqual([[1, 1, 1, 1], 0])
})

test('withProvider passes props and refs through', () => {
  const Field = forwardRef((props, ref) => <input ref={ref} name={props.name} />)
  const Wrapped = withProvider(Field, [counter])
  const ref = createRef()
  render(<Wrapped ref={ref} name="city" />)
  expect(ref.current.name).toBe('city')
})
