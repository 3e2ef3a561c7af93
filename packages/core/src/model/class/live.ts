import { viewOf } from '../../state/read/view.js'
import { handlerOf } from '../../state/tree/identity.js'

/** The lasting, read-only view of a draft or a view. Anything else has none. */
export function liveOf(value: unknown): object | undefined {
  const handler = handlerOf(value)
  return handler && viewOf(handler.node).proxy
}
