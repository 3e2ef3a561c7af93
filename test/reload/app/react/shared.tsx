import { useModel } from 'duetto/react'
import { store } from './store.js'

export function Shared() {
  const [state, actions] = useModel(store)
  return <button onClick={() => actions.add()}>old {state.label}</button>
}
