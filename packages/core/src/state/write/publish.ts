import { sameItems } from '../../data/equality.js'
import { ARRAY } from '../../data/kinds.js'
import { dropSignal, signalAt, trackedKeys } from '../read/tracking.js'
import { expire, expireRow, spliceRows } from '../snapshot/rows.js'
import {
  ABSENT,
  DEEP,
  KEYS,
  SLOTS,
  getSlot,
  keysOf,
  movedKeys,
  putSlot,
  removeSlot,
  type Node,
} from '../tree/node.js'
import { transaction, type Write } from './undo-log.js'

/** Tells those who depend on one aspect of a node. Within a transaction, only the first call does. */
export function ping(node: Node, key: unknown): void {
  const own = signalAt(node, key)
  if (own) own.value = transaction.id
  const column = node.parent?.columns?.get(key)
  if (column) column.value = transaction.id
  node.view?.changed(key)
  node.reactiveView?.changed(key)
  node.onPublish?.(key)
}

/** Announces a slot, or a whole array, if it ends the transaction changed. Returns whether it did. */
export function publish({ node, key, before, span }: Write): boolean {
  const changed = span
    ? publishRearranged(node, before as unknown[], ...span)
    : key === KEYS
      ? publishOrder(node)
      : publishSlot(node, key, before)
  if (!changed) return false

  if (node.kind === ARRAY) ping(node, SLOTS)
  for (let child: Node | undefined = node; child; child = child.parent) {
    expire(child)
    ping(child, DEEP)
  }
  return true
}

function publishSlot(node: Node, key: unknown, before: unknown): boolean {
  const value = getSlot(node, key)
  if (value === ABSENT) removeSlot(node, key)
  if (Object.is(value, before)) return false
  ping(node, key)
  if (value === ABSENT || before === ABSENT) ping(node, KEYS)
  if (value === ABSENT) dropSignal(node, key)
  expireRow(node, key as number)
  return true
}

/** Carries out the moves that the action noted. */
function publishOrder(node: Node): boolean {
  const { moved, newest } = node
  if (!moved) return false
  const keys = movedKeys(moved).filter((key) => getSlot(node, key) !== ABSENT)
  // Listing all keys is the last resort, since a cache may move one key in every action.
  const isKnown = newest !== undefined && getSlot(node, newest) !== ABSENT
  const changed =
    isKnown && (keys.length === 1 || !keys.includes(newest))
      ? keys.some((key) => !Object.is(key, newest))
      : !sameItems(keysOf(node), keysOf({ kind: node.kind, data: node.data }))
  node.moved = undefined
  for (const key of keys) {
    const value = getSlot(node, key)
    removeSlot(node, key)
    putSlot(node, (node.newest = key), value)
  }
  if (changed) ping(node, KEYS)
  return changed
}

function publishRearranged(array: Node, before: unknown[], start: number, end: number): boolean {
  const after = array.data as unknown[]
  const shifts = before.length !== end - start
  if (!shifts && start === end) return false
  spliceRows(array, start, end, before.length)
  if (shifts) ping(array, KEYS)
  // The watched indexes are often far fewer than the items that moved.
  for (const key of trackedKeys(array)) {
    if (typeof key !== 'number' || key < start) continue
    if (!shifts && (key >= end || Object.is(before[key - start], after[key]))) continue
    if (key >= after.length + Math.max(before.length - (end - start), 0)) continue
    ping(array, key)
    if (key >= after.length) dropSignal(array, key)
  }
  const columns = array.parent?.columns?.values() ?? []
  for (const column of columns) column.value = transaction.id
  array.reactiveView?.changed(ABSENT)
  return true
}

/** Tells the readers of some keys to look again, outside a commit: computed values came or went. */
export function announce(node: Node, keys: unknown[]): void {
  transaction.id += transaction.tree ? 0 : 1
  for (const key of keys) ping(node, key)
}
