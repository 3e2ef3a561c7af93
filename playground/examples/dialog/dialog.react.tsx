import { component, domProps, render, useModel } from 'duetto/react'
import type { ReactNode } from 'react'
import { Renders } from '../../kit/renders.react.js'
import { booking } from './booking.js'
import { dialog } from './dialog.js'

export const Dialog = component(dialog<ReactNode>()).with(
  render((a) => (
    <>
      <button {...domProps(a.triggerProps)}>{a.props.title}</button>
      <dialog {...domProps(a.dialogProps)}>
        <h3 {...domProps(a.titleProps)}>{a.props.title}</h3>
        {a.open.value && a.props.children}
        <button {...domProps(a.closeProps)}>Close</button>
      </dialog>
    </>
  )),
)

export function Booking() {
  const [state, { setName, setSeats }] = useModel(booking)
  return (
    <div className="booking">
      <output>{`${state.name}, ${state.seats} in the stalls`}</output>
      <Renders />
      <Dialog title="Edit booking">
        <input
          aria-label="Name"
          value={state.name}
          onChange={(e) => setName(e.currentTarget.value)}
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
