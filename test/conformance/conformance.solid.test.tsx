/** @jsxImportSource solid-js */
import { fireEvent, render as renderRoot } from '@solidjs/testing-library'
import {
  Provider,
  component,
  render,
  useField,
  useModel,
  useSelector,
  useStatus,
} from 'duetto/solid'
import { For, createSignal } from 'solid-js'
import { Boundary } from '../support/boundary.solid.js'
import { flush } from '../support/solid.js'
import { tableIn } from './driver.js'
import { conformance } from './suite.js'

const hooks = { model: useModel, selector: useSelector, field: useField, status: useStatus }

function act(change) {
  change()
  flush()
}

/** Mounts `page`, which passes its view through `textOf` to have its runs counted. */
function open(scope, page) {
  let updates = -1
  const textOf = (view) => (updates++, `${view()}`)
  const { container, unmount } = renderRoot(() =>
    scope ? <Provider scope={scope}>{page(textOf)}</Provider> : page(textOf),
  )
  flush()
  return {
    container,
    text: () => container.textContent,
    updates: () => updates,
    unmount: () => act(unmount),
  }
}

conformance({
  act,
  async settle(change) {
    await change()
    flush()
  },

  mount(logic, { props = {}, scope, show = () => '' } = {}) {
    const [passed, pass] = createSignal(props)
    const errors = []
    let args
    const shown = open(scope, (textOf) => {
      const View = component(logic).with(
        render((a) => {
          args = a
          return <button onClick={() => a.handlers.click()}>{textOf(() => show(a))}</button>
        }),
      )
      return (
        <Boundary errors={errors}>
          <View {...passed()} />
        </Boundary>
      )
    })
    return {
      ...shown,
      errors,
      args: () => args,
      setProps: (next) => act(() => pass(next)),
      click: () => act(() => fireEvent.click(shown.container.querySelector('button'))),
    }
  },

  mountHooks: (setUp, scope) =>
    open(scope, (textOf) => {
      function View() {
        const view = setUp(hooks)
        return <p>{textOf(view)}</p>
      }
      return <View />
    }),

  mountTable(store) {
    let runs = 0
    const labelOf = (row) => (runs++, row.label)
    const { container } = renderRoot(() => {
      const [state] = useModel(store)
      return <For each={state.rows}>{(row) => <li>{labelOf(row)}</li>}</For>
    })
    return tableIn(container, act, () => runs)
  },
})
