import { Provider } from 'duetto/react'
import { useState } from 'react'
import { cart } from '../models.mjs'
import { show } from './shared.jsx'

export function showButtons(container, PayButton) {
  let setProps

  function Buttons() {
    const [{ count, quantity }, set] = useState({ count: 0, quantity: 1 })
    setProps = set
    return Array.from({ length: count }, (_, i) => <PayButton key={i} quantity={quantity} />)
  }

  const app = (
    <Provider provide={[cart]}>
      <Buttons />
    </Provider>
  )
  return show(container, app, {
    show: (props) => setProps(props),
    click: () => container.querySelector('button').click(),
  })
}
