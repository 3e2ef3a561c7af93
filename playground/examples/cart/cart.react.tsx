import { useActions, useField, useSelector } from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import { cart } from './cart.js'
import { Checkout } from './checkout.react.js'
import { cards, products, type Product } from './shop.js'

function Line({ id, name, price }: Product) {
  const count = useSelector(cart, (s) => s.counts[id] ?? 0)
  const busy = useSelector(cart, (_, store) => store.pending > 0)
  const { add } = useActions(cart)
  return (
    <li className="line">
      <span>
        {name} <small>€{price}</small>
      </span>
      <fieldset className="stepper" disabled={busy}>
        <button
          aria-label={`Remove ${name}`}
          onClick={() => add(id, -1)}
        >
          −
        </button>
        <output aria-label={name}>{count}</output>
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
    <div className="line">
      <span>Test card</span>
      <div className="choice">
        {cards.map((name) => (
          <button
            key={name}
            aria-pressed={card === name}
            onClick={() => setCard(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <Renders />
    </div>
  )
}

export const Cart = () => (
  <>
    <ul>
      {products.map((product) => (
        <Line key={product.id} {...product} />
      ))}
    </ul>
    <Card />
    <Checkout />
  </>
)
