import { merge, type Merged } from '../../data/merge.js'
import type { Data } from '../../data/records.js'

/** What an action did to the state. */
export interface Change {
  readonly before: Data
  readonly after: Data
}

/** Makes a change to another state, as the later of the two: it inserts last, and wins a conflict. */
export function applyChange({ before, after }: Change, state: Data): Merged<Data> {
  return merge(before, after, state)
}
