/** @jsxImportSource solid-js */
import { Provider } from 'duetto/solid'
import { batch, createSignal, Index } from 'solid-js'
import { render } from 'solid-js/web'
import { cart } from '../models.mjs'

export function showButtons(container, PayButton) {
  const [count, setCount] = createSignal(0)
  const [quantity, setQuantity] = createSignal(1)
  render(
    () => (
      <Provider provide={[cart]}>
        <Index each={Array.from({ length: count() })}>
          {() => <PayButton quantity={quantity()} />}
        </Index>
      </Provider>
    ),
    container,
  )
  return {
    actions: {
      show: (props) =>
        batch(() => {
          setCount(props.count)
          setQuantity(props.quantity)
        }),
      click: () => container.querySelector('button').click(),
    },
  }
}
