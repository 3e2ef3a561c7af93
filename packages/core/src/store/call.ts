import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import { nodeOf } from '../state/tree/identity.js'
import type { Node } from '../state/tree/node.js'
import type { Recipe } from '../state/write/transaction.js'
import { replaying } from './thunks/cancel-token.js'

/** One call of an action. */
export interface Call {
  /** The model, at the root or mounted, that the action belongs to. */
  readonly slice: { readonly name: string }
  readonly node: Node
  readonly type: string
  readonly recipe: Recipe
  readonly args: unknown[]
  /** The state comes from outside, or the action runs again, so there are no events. */
  readonly loaded: boolean
  /** For a replay: the commit that it repeats. */
  readonly original?: object
}

/** What plug-ins will hear of a call that is about to run: see the public type `Commit`. */
export function commitOf(call: Call, act: (call: Call) => void): object {
  const { type, args, loaded, original } = call
  // A draft or a snapshot goes out of date, so each is kept as the object that it stood for.
  const nodes = args.map((arg) => {
    const node = nodeOf(arg)
    return node?.tree === call.node.tree && !node.dead ? node : undefined
  })
  function replay(): void {
    if (nodes.some((node) => node?.dead)) {
      throw new DuettoError(
        call.slice.name,
        `"${type}" was given an object that has left the state.`,
        advice('Pass its id instead.'),
      )
    }
    const current = args.map((arg, index) => nodes[index] ?? arg)
    replaying.depth++
    try {
      act({ ...call, args: current, loaded: true, original: commit })
    } finally {
      replaying.depth--
    }
  }
  const commit = { type, args, loaded, replay, ...(original && { original }) }
  return commit
}
