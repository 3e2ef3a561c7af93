// Nothing sees a write to plain data, so data that must not stay edited is compared with a copy.
import { overwrite, shallowCopy, valuesOf } from '../../../data/copy.js'
import { sameContents } from '../../../data/equality.js'
import { OBJECT, kindOf } from '../../../data/kinds.js'
import { derivedKey } from '../../tree/getters.js'
import { isLoose } from '../../tree/identity.js'

/** Containers, each with a shallow copy of what it held. */
export type Backups = Map<object, object>

/** Backs up each container in a value that has no backup yet. */
export function backUp(value: unknown, backups: Backups): void {
  if (!isLoose(value) || backups.has(value)) return
  const kind = kindOf(value)
  // What a getter gives may change with no edit.
  if (kind === OBJECT && derivedKey(value, true)) return
  backups.set(value, shallowCopy(value, kind))
  for (const child of valuesOf(value, kind)) backUp(child, backups)
}

/** Takes back all edits since the backups were made. Returns whether there were any. */
export function restore(backups: Backups): boolean {
  let edited = false
  for (const [container, copy] of backups) {
    if (Object.isFrozen(container) || sameContents(container, copy)) continue
    overwrite(container, copy, kindOf(copy))
    edited = true
  }
  return edited
}
