import { untracked } from '@preact/signals-core'
import { exact, withoutTracking } from './tracking.js'

/** Runs code whose reads are no concern of the effect or selector that called it. */
export function untrack<T>(run: () => T): T {
  return untracked(exact ? () => withoutTracking(run) : run)
}
