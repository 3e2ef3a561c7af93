import { takeSnapshot } from '../state/snapshot/snapshot.js'
import type { Runtime } from './runtime.js'

/** The state that each store had before it loaded anything, or before the page came alive. */
export const keptStates = new WeakMap<Runtime, object>()

export function keepState(runtime: Runtime): void {
  if (!keptStates.has(runtime)) keptStates.set(runtime, takeSnapshot(runtime.tree.root))
}
