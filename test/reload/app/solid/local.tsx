import { useLocalStore } from 'duetto/solid'
import { counter } from './counter.js'

export function Local() {
  const [state, actions] = useLocalStore(counter)
  return <button onClick={() => actions.add()}>old {state.label}</button>
}
