import { act, render } from '@testing-library/react'
import { Provider } from 'duetto/react/transitions'
import { Suspense, createContext, use, useState } from 'react'

/** Runs `run` in React's `act`, and waits for whatever it set going. */
export const step = (run = () => {}) => act(async () => void run())

const Gate = createContext(undefined)

function Wait() {
  const promise = use(Gate)
  if (promise) use(promise)
  return null
}

/**
 * Renders under the provider. A transition that calls `hold()` suspends until `release()`, as one
 * does that waits for data.
 */
export async function show(children, provide = []) {
  let setPromise
  let resolve
  function Holder({ children: inner }) {
    const [promise, set] = useState()
    setPromise = set
    return (
      <Gate value={promise}>
        <Suspense fallback="fallback">
          {inner}
          <Wait />
        </Suspense>
      </Gate>
    )
  }
  let view
  await step(() => {
    view = render(
      <Provider provide={provide}>
        <Holder>{children}</Holder>
      </Provider>,
    )
  })
  return {
    ...view,
    text: () => view.container.textContent,
    hold: () => setPromise(new Promise((done) => (resolve = done))),
    release: () => step(resolve),
  }
}
