/** @jsxImportSource solid-js */
import { useModel } from 'duetto/solid'
import { createMemo, mergeProps } from 'solid-js'
import { cart } from '../models.mjs'
import { showButtons } from './buttons.jsx'

export function mount(container, { onRender }) {
  function PayButton(passed) {
    onRender()
    const props = mergeProps({ currency: 'EUR' }, passed)
    const [state, actions] = useModel(cart)
    const label = createMemo(() => `Pay ${state.price * props.quantity} ${props.currency}`)
    const pay = () => actions.raise(props.quantity)
    return <button onClick={pay}>{label()}</button>
  }
  return showButtons(container, PayButton)
}
