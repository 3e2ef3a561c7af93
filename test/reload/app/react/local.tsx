import { useLocalStore } from 'duetto/react'
import { counter } from './counter.js'

export function Local() {
  const [state, actions] = useLocalStore(counter)
  return <button onClick={() => actions.add()}>old {state.label}</button>
}
