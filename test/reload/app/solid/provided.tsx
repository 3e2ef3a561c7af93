import { useModel } from 'duetto/solid'
import { counter } from './counter.js'

export function Provided() {
  const [state, actions] = useModel(counter)
  return <button onClick={() => actions.add()}>old {state.label}</button>
}
