// Duetto's side of every page, shared by both frameworks.
import { defaultProps, derive, handlers, inject, model, pipeline } from 'duetto'
import { emptyTable, tableActions } from './scenarios.mjs'

export const table = model('table', emptyTable).actions(tableActions)

export const cart = model('cart', { price: 1 }).actions({
  raise(s, amount) {
    s.price += amount
  },
})

/** Four stages; each framework's `render` is the fifth. */
export const payButton = () =>
  pipeline('PayButton')
    .with(defaultProps({ currency: 'EUR' }))
    .with(inject('cart', cart))
    .with(
      derive('label', (a) => `Pay ${a.cart.state.price * a.props.quantity} ${a.props.currency}`),
    )
    .with(handlers({ pay: (a) => a.cart.actions.raise(a.props.quantity) }))
