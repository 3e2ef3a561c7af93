/** @jsxImportSource solid-js */
import { component, render } from 'duetto/solid'
import { Renders } from '../../kit/renders.solid.js'
import { checkout } from './checkout.js'

export const Checkout = component(checkout).with(
  render((a) => (
    <footer class="checkout">
      <button disabled={a.empty} onClick={a.handlers.press}>
        {a.label}
      </button>
      <output>{a.message}</output>
      <Renders />
    </footer>
  )),
)
