import type { Scope } from 'duetto'
import { Provider, useModel } from 'duetto/react'
import { createRoot } from 'react-dom/client'
import { Renders } from '../../kit/renders.react.js'
import { section } from './orchestra.js'

export function Desk() {
  const [state, { join }] = useModel(section)
  return (
    <div className="desk" data-voice="react">
      <small>React</small>
      <output>{state.players}</output>
      <button onClick={() => join()}>Join</button>
      <Renders />
    </div>
  )
}

// The same desk as an island, on a scope from anywhere.
export function mountDesk(element: Element, scope: Scope) {
  const root = createRoot(element)
  root.render(
    <Provider scope={scope}>
      <Desk />
    </Provider>,
  )
  return () => root.unmount()
}
