/** @jsxImportSource solid-js */
import { batch, createSignal, Index } from 'solid-js'
import { render } from 'solid-js/web'
import { clickAll } from '../widget-workloads.mjs'

const onOpenChange = () => {}

export function showWidgets(container, Disclosure) {
  const [count, setCount] = createSignal(0)
  const [open, setOpen] = createSignal()
  render(
    () => (
      <Index each={Array.from({ length: count() })}>
        {() => (
          <Disclosure title="Details" open={open()} onOpenChange={onOpenChange}>
            Doors open at seven.
          </Disclosure>
        )}
      </Index>
    ),
    container,
  )
  return {
    actions: {
      show: (props) =>
        batch(() => {
          setCount(props.count)
          setOpen(props.open)
        }),
      click: () => clickAll(container),
    },
  }
}
