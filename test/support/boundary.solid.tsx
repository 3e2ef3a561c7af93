/** @jsxImportSource solid-js */
import * as solid from 'solid-js'
import { solidMajor } from './solid.js'

const Catch = Reflect.get(solid, solidMajor === 1 ? 'ErrorBoundary' : 'Errored')

/** An error boundary for either version of Solid. It adds what it catches to `errors`. */
export function Boundary(props) {
  function fallback(caught) {
    const error = typeof caught === 'function' ? caught() : caught
    if (!props.errors.includes(error)) props.errors.push(error)
    return 'failed'
  }
  return <Catch fallback={fallback}>{props.children}</Catch>
}
