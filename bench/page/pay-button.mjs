import { defaultProps, derive, handlers, inject, pipeline } from 'duetto'
import { cart } from './models.mjs'

/** Four stages; each framework's `render` is the fifth. */
export const payButton = () =>
  pipeline('PayButton')
    .with(defaultProps({ currency: 'EUR' }))
    .with(inject('cart', cart))
    .with(
      derive('label', (a) => `Pay ${a.cart.state.price * a.props.quantity} ${a.props.currency}`),
    )
    .with(handlers({ pay: (a) => a.cart.actions.raise(a.props.quantity) }))
