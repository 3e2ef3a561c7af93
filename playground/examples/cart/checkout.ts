import { derive, handlers, inject, pipeline } from 'duetto'
import { cart } from './cart.js'

// All of a component but its markup.
export const checkout = pipeline('Checkout')
  .with(inject('cart', cart))
  .with(derive('busy', (a) => a.cart.status.pay.stage === 'busy'))
  .with(derive('empty', (a) => a.cart.state.total === 0))
  .with(
    derive('label', (a) =>
      a.busy ? 'Cancel' : `Pay €${a.cart.state.total}`,
    ),
  )
  .with(
    derive('message', (a) => {
      const { pay } = a.cart.status
      if (pay.stage === 'busy') return 'Asking the bank…'
      if (pay.stage === 'failed') return 'Card declined.'
      if (pay.stage === 'idle') return ''
      return `Paid €${pay.result.amount}. Grazie!`
    }),
  )
  .with(
    handlers({
      press({ busy, cart: { actions } }) {
        if (busy) actions.pay.cancel()
        else actions.pay()
      },
    }),
  )
