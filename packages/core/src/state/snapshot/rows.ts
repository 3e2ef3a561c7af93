// A long array keeps its items' snapshots, so that its next snapshot is a patch and a flat copy.
import { ARRAY } from '../../data/kinds.js'
import { Node } from '../tree/node.js'

/** Shorter arrays are quicker to build again than to patch. */
const PATCH_FROM = 32

export function hasRows({ kind, data }: Node): boolean {
  return kind === ARRAY && (data as unknown[]).length >= PATCH_FROM
}

export function snapshotRows(array: Node, snapshotOfSlot: (slot: unknown) => unknown): unknown[] {
  const slots = array.data as unknown[]
  const { snapshots, stale } = (array.rows ??= {
    snapshots: slots.map(snapshotOfSlot),
    stale: new Set(),
  })
  for (const index of stale)
    if (index < slots.length) snapshots[index] = snapshotOfSlot(slots[index])
  stale.clear()
  snapshots.length = slots.length
  return snapshots.slice()
}

/** Notes that the snapshot of one item of an array is out of date, and lets go of it. */
export function expireRow({ rows }: Node, index: number): void {
  if (!rows) return
  rows.stale.add(index)
  if (index < rows.snapshots.length) rows.snapshots[index] = undefined
}

/** Lets go of a node's snapshot, in its parent's rows too. */
export function expire(node: Node): void {
  const { parent, snapshot } = node
  node.snapshot = undefined
  if (!snapshot || !parent?.rows) return
  const slots = parent.data as unknown[]
  // Items are numbered only now, so that a splice need not touch those that it shifts.
  if (slots[node.index] !== node) {
    slots.forEach((slot, index) => slot instanceof Node && (slot.index = index))
  }
  expireRow(parent, node.index)
}

/** Follows a splice that took out `count` items, and put in those from `start` to `end`. */
export function spliceRows(array: Node, start: number, end: number, count: number): void {
  const { rows } = array
  if (!rows || rows.stale.size || end - start > PATCH_FROM) return void (array.rows = undefined)
  if (!end && count === 1) rows.snapshots.shift()
  else rows.snapshots.splice(start, count, ...Array.from({ length: end - start }))
  for (let index = start; index < end; index++) expireRow(array, index)
}
