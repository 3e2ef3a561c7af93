import { mapValues } from '../../data/copy.js'
import { SET, kindOf } from '../../data/kinds.js'
import { handlerOf, isSnapshot, nodeOf } from '../tree/identity.js'
import { getSlot, placesOf, putSlot, type Container, type Node } from '../tree/node.js'
import { transaction } from './undo-log.js'

/** Gives the draft of a node that belongs to the running action. */
type ToDraft = (node: Node | undefined) => object | undefined

/** For each assigned object, how many more reads may go by before it is searched again. */
const credit = new Map<object, number>()

const cachedResults = new WeakSet<object>()

/** Protects a computed value, or a part of one, from an action that assigns it and then edits it. */
export function markCached(result: object): void {
  // After a write, a result lasts only for this action, and may hold objects that it assigned.
  if (!transaction.writes.length) cachedResults.add(result)
}

/**
 * Readies an assigned object for being read back through the draft. It stays itself, as in plain
 * JavaScript. But what must not be edited in place is exchanged, at any depth: objects of this
 * store for their drafts, and frozen objects, old snapshots and computed values for copies.
 */
export function makeEditable(value: object, toDraft: ToDraft): unknown {
  // Edits to the object go unseen, so it is searched again and again, as often as its size allows.
  const left = credit.get(value)
  if (left) {
    credit.set(value, left - 1)
    return value
  }
  const seen = new Set<unknown>()
  const editable = exchange(value, toDraft, seen)
  if (!credit.size) transaction.cleanups.push(() => credit.clear())
  credit.set(value, seen.size >> 6)
  return editable
}

function exchange(value: unknown, toDraft: ToDraft, seen: Set<unknown>): unknown {
  const kind = kindOf(value)
  if (!kind || seen.has(value)) return value
  const data = value as object
  if (
    handlerOf(data) ||
    isSnapshot(data) ||
    cachedResults.has(data) ||
    !Object.isExtensible(data)
  ) {
    return thaw(data, toDraft, [])
  }
  seen.add(data)
  if (kind === SET) return data

  const container: Container = { kind, data }
  let originals: Map<unknown, unknown> | undefined
  for (const key of placesOf(container)) {
    const child = getSlot(container, key)
    const editable = exchange(child, toDraft, seen)
    if (Object.is(editable, child)) continue
    ;(originals ??= new Map()).set(editable, child)
    putSlot(container, key, editable)
  }
  if (originals) transaction.cleanups.push(() => giveBack(container, originals))
  return data
}

/** The object is its owner's, so it gets its own contents back when the action ends. */
function giveBack(container: Container, originals: Map<unknown, unknown>): void {
  if (Object.isFrozen(container.data)) return
  for (const key of placesOf(container)) {
    const original = originals.get(getSlot(container, key))
    if (original) putSlot(container, key, original)
  }
}

function thaw(value: unknown, toDraft: ToDraft | undefined, ancestors: unknown[]): unknown {
  const kind = kindOf(value)
  // A cycle is left for the commit to refuse.
  if (!kind || ancestors.includes(value)) return value
  const draft = toDraft?.(nodeOf(value))
  if (draft) return draft
  // An old snapshot is plain data all through, even where it shares parts with the present.
  const inner = isSnapshot(value) || handlerOf(value) ? undefined : toDraft
  return mapValues(value as object, kind, (child) => thaw(child, inner, [...ancestors, value]))
}
