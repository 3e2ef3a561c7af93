import { Provider, useModel } from 'duetto/react'
import { cart, scope } from '../cart'

function Contents() {
  const [{ items }, { add }] = useModel(cart)
  return (
    <section aria-label="React">
      <button onClick={() => add('Sencha', 6)}>Add Sencha</button>
      <output>{`In the cart: ${items.length}`}</output>
    </section>
  )
}

export function Menu() {
  return (
    <Provider scope={scope}>
      <Contents />
    </Provider>
  )
}
