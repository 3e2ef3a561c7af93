import { sameContents, sameDate } from '../../data/equality.js'
import { Node, forEachObject, getSlot, isAttached, placesOf, putSlot } from '../tree/node.js'
import { forEachSlot } from './net-writes.js'
import { transaction, type Write } from './undo-log.js'

/** Puts back the old nodes wherever a write replaced them with equal fresh data, at any depth. */
export function keepEqual(change: Write): void {
  forEachSlot(change, (key, old) => keepSlot(change.node, key, old))
}

/** Returns whether the slot now holds `old`. */
function keepSlot(holder: Node, key: unknown, old: unknown): boolean {
  const value = getSlot(holder, key)
  if (Object.is(value, old)) return true
  if (value instanceof Node) {
    const comparable =
      value.born === transaction.id && old instanceof Node && old.kind === value.kind
    if (!comparable || isAttached(old) || !keepContents(value, old)) return false
    forEachObject(old, (child) => child instanceof Node && (child.parent = old))
    old.parent = holder
  } else if (!sameDate(value, old)) {
    return false
  }
  putSlot(holder, key, old)
  return true
}

function keepContents(fresh: Node, old: Node): boolean {
  let equal = true
  for (const key of placesOf(fresh)) equal = keepSlot(fresh, key, getSlot(old, key)) && equal
  return (
    equal &&
    sameContents(fresh.data, old.data) &&
    Object.getPrototypeOf(fresh.data) === Object.getPrototypeOf(old.data)
  )
}
