// Nothing sees a write to plain data, so data that must not stay edited is compared with a copy.
import { overwrite, shallowCopy, valuesOf } from '../../../data/copy.js'
import { sameContents } from '../../../data/equality.js'
import { OBJECT, isObject, kindOf } from '../../../data/kinds.js'
import { searchDeferred } from '../../read/results.js'
import { derivedKey } from '../../tree/getters.js'
import { CachedMark, isLoose } from '../../tree/identity.js'
import { transaction } from '../undo-log.js'

/** Plain data with more slots than this, at all depths, is not copied just to be read. */
export const LARGE = 256

/** Large data is copied only this many times, so that a loop over it stays linear. */
export const THOROUGH = 8

/** Containers, each with a shallow copy of what it held. */
export type Backups = Map<object, object>

const large = new WeakSet<object>()

export function isSmall(value: object): boolean {
  return slotsLeft(value, LARGE) >= 0 || !large.add(value)
}

/** Counts a value's slots down from `left`, and stops below zero. */
function slotsLeft(value: unknown, left: number): number {
  if (!isLoose(value)) return left
  if (large.has(value)) return -1
  for (const child of valuesOf(value, kindOf(value))) {
    if (--left < 0 || (left = slotsLeft(child, left)) < 0) break
  }
  return left
}

/** Backs up each container in a value that has no backup yet. Returns whether it left none out. */
export function backUp(value: unknown, backups: Backups): boolean {
  if (!isLoose(value) || backups.has(value)) return true
  const kind = kindOf(value)
  // What a getter gives may change with no edit.
  if (kind === OBJECT && derivedKey(value, true)) return false
  backups.set(value, shallowCopy(value, kind))
  let isWhole = true
  for (const child of valuesOf(value, kind)) isWhole = backUp(child, backups) && isWhole
  return isWhole
}

/** The backups of computed results, which are put back when the running action ends. */
export const resultBackups: Backups = new Map()

const timesGuarded = new WeakMap<object, number>()

/** Sees to it that the running action leaves a value unedited, if a computed value shares it. */
export function guardCached(value: unknown): void {
  if (!transaction.isOpen || !isObject(value)) return
  searchDeferred()
  const size = CachedMark.sizeOf(value)
  if (size === undefined) return
  if (size > LARGE) {
    const times = timesGuarded.get(value) ?? 0
    if (times === THOROUGH) return
    timesGuarded.set(value, times + 1)
  }
  if (!resultBackups.size) {
    transaction.cleanups.push(() => (restore(resultBackups), resultBackups.clear()))
  }
  backUp(value, resultBackups)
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
