import { act, render, renderHook } from '@testing-library/react'
import { derive, inject, pipeline } from 'duetto'
import * as ep from 'duetto/easy-peasy'
import {
  Provider,
  component,
  render as view,
  useActions,
  useModel,
  useSelector,
} from 'duetto/react'
import { renderToString } from 'react-dom/server'
import { describe, expect, it, vi } from 'vitest'

const counter = (n = 0) => ({
  n,
  twice: ep.computed((s) => s.n * 2),
  add: ep.action((s) => void s.n++),
  run: ep.thunk((_actions, body) => body()),
})

function inStore(hook, store = ep.createStore(counter())) {
  const wrapper = ({ children }) => <ep.StoreProvider store={store}>{children}</ep.StoreProvider>
  return { store, ...renderHook(hook, { wrapper }) }
}

describe('as a Duetto source', () => {
  it('feeds the native hooks, whose actions go through middleware', () => {
    const types = []
    const middleware = [() => (next) => (action) => (types.push(action.type), next(action))]
    const store = ep.createStore({ m: counter() }, { middleware })
    const { result } = renderHook(() => ({
      state: useModel(store)[0].m,
      twice: useSelector(store, (s) => s.m.twice),
      actions: useActions(store),
    }))
    act(() => void result.current.actions.m.add())
    expect(result.current).toMatchObject({ state: { n: 1, twice: 2 }, twice: 2 })
    expect(types).toEqual(['@action.m.add'])
  })

  it('can be listed in a Provider and injected into a pipeline', () => {
    const store = ep.createStore(counter())
    const Twice = component(
      pipeline('Twice')
        .with(inject('counter', store))
        .with(derive('label', (a) => `${a.counter.state.twice}`)),
    ).with(view((a) => <button onClick={() => a.counter.actions.add()}>{a.label}</button>))
    const { getByRole, unmount } = render(
      <Provider provide={[store]}>
        <Twice />
      </Provider>,
    )
    act(() => getByRole('button').click())
    expect(getByRole('button').textContent).toBe('2')
    unmount()
    store.getActions().add()
    expect(store.getState().n).toBe(2)
  })
})

it('names the missing provider, and a store of another library', () => {
  const Context = ep.createContextStore({})
  const Plain = () => ep.useStoreState((s) => s.n)
  const Private = () => Context.useStoreActions((actions) => actions)
  expect(() => renderToString(<Plain />)).toThrow('<StoreProvider store={store}>')
  expect(() => renderToString(<Private />)).toThrow('createContextStore')
  expect(() =>
    renderToString(
      <ep.StoreProvider store={{}}>
        <Plain />
      </ep.StoreProvider>,
    ),
  ).toThrow('another library')
})

it("a context store's Provider takes initialData", () => {
  const Context = ep.createContextStore(counter)
  const View = () => Context.useStoreState((s) => s.twice)
  expect(
    render(
      <Context.Provider initialData={4}>
        <View />
      </Context.Provider>,
    ).container.textContent,
  ).toBe('8')
})

it('createComponentStore gives each instance its own store', () => {
  const useCounter = ep.createComponentStore(counter)
  const useShared = ep.createComponentStore(counter(), { initialState: { n: 9 } })
  const { result } = renderHook(() => [useCounter(1), useCounter(5), useShared(), useShared()])
  act(() => void [0, 2].forEach((index) => result.current[index][1].add()))
  expect(result.current.map(([state]) => state.n)).toEqual([2, 5, 10, 9])
})

it('useThunkStage follows the newest function through one run', async () => {
  const { result, rerender } = renderHook((work) => ep.useThunkStage(work), {
    initialProps: async (n) => n + 1,
  })
  const [run, stage] = result.current
  expect(stage).toBe('idle')
  let promise
  act(() => void (promise = run(1)))
  expect(result.current[1]).toBe('busy')
  expect(await act(() => promise)).toBe(2)
  expect(result.current[1]).toBe('completed')

  rerender(() => Promise.reject(new Error('no')))
  await act(async () => void run())
  expect(result.current).toEqual([run, 'failed'])
  await act(() => expect(run()).rejects.toThrow('no'))
})

it('useStoreRehydrated turns true after a failed load too', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {})
  const storage = { getItem: () => Promise.reject(new Error('offline')) }
  const { result } = inStore(
    ep.useStoreRehydrated,
    ep.createStore(ep.persist(counter(), { storage })),
  )
  await act(() => new Promise((resolve) => setTimeout(resolve)))
  expect(result.current).toBe(true)
  expect(errors).toHaveBeenCalledOnce()
  errors.mockRestore()
})

it('useStoreTransition returns what each action does, and waits for no thunk', () => {
  const pending = []
  const { result, store } = inStore(() => {
    const [actions, isPending] = ep.useStoreTransition((all) => ({ nested: all }))
    pending.push(isPending)
    return actions.nested
  })
  const never = new Promise(() => {})
  act(() => expect(result.current.add()).toMatchObject({ type: '@action.add' }))
  act(() => expect(result.current.run(() => never)).toBeInstanceOf(Promise))
  act(() => expect(() => result.current.run(() => JSON.parse('{'))).toThrow(SyntaxError))
  expect(store.getState().n).toBe(1)
  expect(pending).toContain(true)
  expect(pending.at(-1)).toBe(false)
})

it('useStoreDeferredState lags one render behind', () => {
  const seen = []
  const { store } = inStore(() =>
    seen.push([ep.useStoreState((s) => s.n), ep.useStoreDeferredState((s) => s.n)]),
  )
  act(() => void store.getActions().add())
  expect(seen).toEqual([
    [0, 0],
    [1, 0],
    [1, 1],
  ])
})
