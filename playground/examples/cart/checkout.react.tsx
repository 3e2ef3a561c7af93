import { component, render } from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import { checkout } from './checkout.js'

export const Checkout = component(checkout).with(
  render((a) => (
    <footer className="checkout">
      <button disabled={a.empty} onClick={a.handlers.press}>
        {a.label}
      </button>
      <output>{a.message}</output>
      <Renders />
    </footer>
  )),
)
