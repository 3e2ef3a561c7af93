/** @jsxImportSource solid-js */
import type { Scope } from 'duetto'
import { Provider, useModel } from 'duetto/solid'
import { render } from 'solid-js/web'
import { Renders } from '../../kit/renders.solid.js'
import { section } from './orchestra.js'

export function Desk() {
  const [state, { join }] = useModel(section)
  return (
    <div class="desk" data-voice="solid">
      <small>Solid</small>
      <output>{state.players}</output>
      <button onClick={() => join()}>Join</button>
      <Renders />
    </div>
  )
}

// The same desk as an island, on a scope from anywhere.
export function mountDesk(element: Element, scope: Scope) {
  return render(
    () => (
      <Provider scope={scope}>
        <Desk />
      </Provider>
    ),
    element,
  )
}
