import { useModel, withProvider } from 'duetto/solid'
import { counter } from './counter.js'

function Inner() {
  const [state, actions] = useModel(counter)
  return <button onClick={() => actions.add()}>old {state.label}</button>
}

export const Wrapped = withProvider(Inner, [counter])
