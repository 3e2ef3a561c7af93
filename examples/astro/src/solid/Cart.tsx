/** @jsxImportSource solid-js */
import { useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { cart } from '../cart'

export function Cart() {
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
