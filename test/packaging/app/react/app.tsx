import { component, Provider, render, useModel } from 'duetto/react'
import { addButton, counter } from './counter.js'

const AddButton = component(addButton).with(
  render((args) => <button onClick={args.handlers.add}>{args.label}</button>),
)

function Double() {
  const [state] = useModel(counter)
  return <output>{state.double.toFixed()}</output>
}

export function App() {
  return (
    <Provider provide={[counter]}>
      <AddButton amount={2} />
      <Double />
    </Provider>
  )
}

// @ts-expect-error The props' type is inferred, so it is not `any`.
export const mistake = () => <AddButton amount="2" />
