import { faceOf } from '../../state/identity.js'
import { viewOf } from '../../state/lens.js'

/** The lasting, read-only view of a draft or a view. Anything else has none. */
export function liveOf(value: unknown): object | undefined {
  const face = faceOf(value)
  return face && viewOf(face.node).proxy
}
