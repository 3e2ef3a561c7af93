import { useModel } from 'duetto/react'
import { cart } from '../cart'

export function Menu() {
  const [{ items }, { add }] = useModel(cart)
  return (
    <section aria-label="React">
      <button onClick={() => add('Sencha', 6)}>Add Sencha</button>
      <output>{`In the cart: ${items.length}`}</output>
    </section>
  )
}
