/** @jsxImportSource solid-js */
import { component, render } from 'duetto/solid'
import { payButton } from '../pay-button.mjs'
import { showButtons } from './buttons.jsx'

export function mount(container, { onRender }) {
  const PayButton = component(payButton()).with(
    render((a) => {
      onRender()
      return <button onClick={a.handlers.pay}>{a.label}</button>
    }),
  )
  return showButtons(container, PayButton)
}
