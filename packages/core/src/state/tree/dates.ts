import { advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import type { Tree } from './node.js'

const UNITS = 'Time Year FullYear Month Date Hours Minutes Seconds Milliseconds'

function lockFor(model: string): PropertyDescriptorMap {
  const value = (): never => {
    throw new DuettoError(
      model,
      'A Date in state cannot change.',
      advice('Assign a new Date in an action.'),
    )
  }
  const setters = UNITS.split(' ').flatMap((slice) => [`set${slice}`, `setUTC${slice}`])
  return Object.fromEntries(setters.map((setter) => [setter, { value }]))
}

/** A copy whose setters throw, so that one date can serve views, drafts and snapshots alike. */
export function lockedDate(date: Date, tree: Tree): Date {
  const lock = (tree.dateLock ??= lockFor(tree.name))
  return date.setTime === lock.setTime!.value ? date : Object.defineProperties(new Date(date), lock)
}
