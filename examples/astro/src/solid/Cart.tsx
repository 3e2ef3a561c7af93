/** @jsxImportSource solid-js */
import { Provider, useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { cart, scope } from '../cart'

function Contents() {
  const [state, { clear }] = useModel(cart)
  return (
    <section aria-label="Solid">
      <ul>
        <For each={state.items}>{(item) => <li>{item.name}</li>}</For>
      </ul>
      <output>Total: {state.total}</output>
      <button onClick={() => clear()}>Empty the cart</button>
    </section>
  )
}

export function Cart() {
  return (
    <Provider scope={scope}>
      <Contents />
    </Provider>
  )
}
