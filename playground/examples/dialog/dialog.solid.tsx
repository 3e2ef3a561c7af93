/** @jsxImportSource solid-js */
import { component, domProps, render, useModel } from 'duetto/solid'
import { Show, type JSX } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { booking } from './booking.js'
import { dialog } from './dialog.js'

export const Dialog = component(dialog<JSX.Element>()).with(
  render((a) => (
    <>
      <button {...domProps(a.triggerProps)}>{a.props.title}</button>
      <dialog {...domProps(a.dialogProps)}>
        <h3 {...domProps(a.titleProps)}>{a.props.title}</h3>
        <Show when={a.open.value}>{a.props.children}</Show>
        <button {...domProps(a.closeProps)}>Close</button>
      </dialog>
    </>
  )),
)

export function Booking() {
  const [state, { setName, setSeats }] = useModel(booking)
  return (
    <div class="booking">
      <output>{`${state.name}, ${state.seats} in the stalls`}</output>
      <Renders />
      <Dialog title="Edit booking">
        <input
          aria-label="Name"
          value={state.name}
          onInput={(e) => setName(e.currentTarget.value)}
        />
        <Dialog title="Choose seats">
          <form method="dialog">
            <button onClick={() => setSeats(1)}>One</button>
            <button onClick={() => setSeats(2)}>Two</button>
          </form>
        </Dialog>
      </Dialog>
    </div>
  )
}
