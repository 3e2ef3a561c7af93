/** @jsxImportSource solid-js */
import { Provider, useModel, useScope } from 'duetto/solid'
import { onCleanup } from 'solid-js'
import { render } from 'solid-js/web'
import { counter } from '../support/shop.js'

function Counter() {
  const [state, actions] = useModel(counter)
  return <button onClick={() => actions.increment()}>Solid {state.count}</button>
}

/** Mounts a Solid counter on a scope that another framework provides. */
export function mountSolidIsland(element, scope) {
  return render(
    () => (
      <Provider scope={scope}>
        <Counter />
      </Provider>
    ),
    element,
  )
}

/** Mounts a Solid app that provides the counter, and has an island of another framework. */
export function mountSolidApp(element, mountIsland) {
  function Island() {
    const host = document.createElement('div')
    onCleanup(mountIsland(host, useScope()))
    return host
  }
  return render(
    () => (
      <Provider provide={[counter]}>
        <Counter />
        <Island />
      </Provider>
    ),
    element,
  )
}
