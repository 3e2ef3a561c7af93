import { act, render } from '@testing-library/react'
import { describe } from 'vitest'
import { differs, nextTask } from './both.js'
import { mount, same, todos } from './rendering.react.js'

same('the other hooks do not subscribe', async (ep, note) => {
  const hooks = ep.createTypedHooks()
  function View() {
    const store = hooks.useStore()
    note(
      hooks.useStoreDispatch() === store.dispatch,
      hooks.useStoreActions((a) => a) === store.getActions(),
    )
    note(hooks.useStoreRehydrated(), hooks.useStoreState === ep.useStoreState)
  }
  const { actions } = mount(ep, <View />)
  await act(nextTask)
  act(() => void actions.touch())
})

same('useStoreRehydrated turns true with the saved data', async (ep, note) => {
  sessionStorage.setItem('[EasyPeasyStore][0][todos]', '{"data":{"other":7}}')
  const Saved = () => note(ep.useStoreState((s) => s.todos.other))
  const View = () => (ep.useStoreRehydrated() ? <Saved /> : note('waiting'))
  mount(ep, <View />, { todos: ep.persist(todos(ep)) })
  await act(nextTask)
})

describe('createContextStore', () => {
  same('builds one store for each provider, from its first runtimeModel', (ep, note) => {
    const Counter = ep.createContextStore((n) => ({ n, add: ep.action((s) => void s.n++) }))
    const adders = []
    function View() {
      adders.push(Counter.useStoreActions((actions) => actions.add))
      return Counter.useStoreState((s) => s.n)
    }
    const app = (start) =>
      [start, 5].map((n, key) => (
        <Counter.Provider key={key} runtimeModel={n}>
          <View />
        </Counter.Provider>
      ))
    const { container, rerender } = render(app(1))
    act(() => void adders[0]())
    rerender(app(9))
    note(container.textContent, adders.length)
  })

  const injected = (ep, config) => {
    const Context = ep.createContextStore(
      { read: ep.thunk((_a, _p, { injections }) => ({ ...injections })) },
      config,
    )
    const reads = []
    const View = ({ index }) =>
      void (reads[index] = Context.useStoreActions((actions) => actions.read))
    const app = (...list) =>
      list.map((injections, index) => (
        <Context.Provider key={index} injections={injections}>
          <View index={index} />
        </Context.Provider>
      ))
    return { app, reads }
  }

  same('follows the injections prop', (ep, note) => {
    const { app, reads } = injected(ep, { injections: { a: 1, b: 1 } })
    const { rerender } = render(app(undefined))
    for (const injections of [(previous) => ({ ...previous, b: 2 }), { c: 3 }]) {
      note(reads[0]())
      rerender(app(injections))
    }
    note(reads[0]())
  })

  differs(
    'keeps injections apart, and needs none in the config',
    (ep, note) => {
      for (const config of [{ injections: {} }, {}]) {
        const { app, reads } = injected(ep, config)
        render(app({ id: 1 }, { id: 2 }))
        note(reads[0]().id, reads[1]().id)
      }
    },
    [
      [2, 2],
      [undefined, undefined],
    ],
    [
      [1, 2],
      [1, 2],
    ],
  )
})

same('useLocalStore follows its store, and rebuilds it from the previous state', (ep, note) => {
  let local
  function View({ step }) {
    local = ep.useLocalStore(
      (previous) => ({ n: previous?.n ?? 0, add: ep.action((s) => void (s.n += step)) }),
      [step],
      (previous, config) => (note('config', previous, config?.name), { name: `step ${step}` }),
    )
    return local[0].n
  }
  const { container, rerender } = render(<View step={1} />)
  for (const step of [1, 1, 10]) {
    const before = local[2]
    rerender(<View step={step} />)
    act(() => void local[1].add())
    note(container.textContent, local[2] === before)
  }
})
