import { useActions, useSelector } from 'duetto/react'
import { useCallback } from 'react'
import { cart } from '../models.mjs'
import { showButtons } from './buttons.jsx'

export function mount(container, { onRender }) {
  function PayButton({ quantity, currency = 'EUR' }) {
    onRender()
    const label = useSelector(cart, (s) => `Pay ${s.price * quantity} ${currency}`)
    const { raise } = useActions(cart)
    const pay = useCallback(() => raise(quantity), [raise, quantity])
    return <button onClick={pay}>{label}</button>
  }
  return showButtons(container, PayButton)
}
