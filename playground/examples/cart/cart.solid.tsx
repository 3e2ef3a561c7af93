/** @jsxImportSource solid-js */
import { useActions, useField, useSelector } from 'duetto/solid'
import { For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { cart } from './cart.js'
import { Checkout } from './checkout.solid.js'
import { cards, products, type Product } from './shop.js'

function Line({ id, name, price }: Product) {
  const count = useSelector(cart, (s) => s.counts[id] ?? 0)
  const busy = useSelector(cart, (_, store) => store.pending > 0)
  const { add } = useActions(cart)
  return (
    <li class="line">
      <span>
        {name} <small>€{price}</small>
      </span>
      <fieldset class="stepper" disabled={busy()}>
        <button
          aria-label={`Remove ${name}`}
          onClick={() => add(id, -1)}
        >
          −
        </button>
        <output aria-label={name}>{count()}</output>
        <button
          aria-label={`Add ${name}`}
          onClick={() => add(id, 1)}
        >
          +
        </button>
      </fieldset>
      <Renders />
    </li>
  )
}

function Card() {
  const [card, setCard] = useField(cart, 'card')
  return (
    <div class="line">
      <span>Test card</span>
      <div class="choice">
        <For each={cards}>
          {(name) => (
            <button
              aria-pressed={card() === name}
              onClick={() => setCard(name)}
            >
              {name}
            </button>
          )}
        </For>
      </div>
      <Renders />
    </div>
  )
}

export const Cart = () => (
  <>
    <ul>
      <For each={products}>{Line}</For>
    </ul>
    <Card />
    <Checkout />
  </>
)
