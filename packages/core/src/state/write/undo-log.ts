import { signal } from '@preact/signals-core'
import { ARRAY, OBJECT, isObject, toIndex } from '../../data/kinds.js'
import {
  ABSENT,
  KEYS,
  Node,
  SLOTS,
  getSlot,
  hasPlace,
  putSlot,
  removeSlot,
  type Tree,
} from '../tree/node.js'

/**
 * One step of the undo log. Most name a slot and what it held. Two kinds bring their own `undo`:
 * `SLOTS`, an array rearranged, with the items taken out as `before`; and `KEYS`, a key sent to
 * the end.
 */
export interface Write {
  readonly node: Node
  readonly key: unknown
  readonly before: unknown
  readonly undo?: (target: Node) => void
  /** In a net `SLOTS` entry, the indexes that differ: the items around them only shifted. */
  readonly span?: readonly [start: number, end: number]
}

/** How many items a spread can safely pass as arguments. */
const SPREAD = 10_000

/** The transaction under way. There is at most one, across all stores. */
export const transaction = {
  tree: undefined as Tree | undefined,
  /** Numbers the transactions; it also moves on when one ends. */
  turn: 1,
  writes: [] as Write[],
  /** Counts attempted writes, even those that change nothing. */
  attempts: 0,
  /** Moves whenever the uncommitted state may have changed. */
  revision: 0,
  /** Whether any object was assigned or removed, so that the commit has a tree to rebuild. */
  structural: false,
  /** Moves whenever the log is cut short. */
  epoch: 0,
  /** What must hold for the transaction to commit. Each throws if it does not. */
  guards: [] as (() => void)[],
  /** What to do when the transaction ends, either way. */
  cleanups: [] as (() => void)[],
}

/** Whoever caches what it read in mid-action depends on this, and so looks again afterwards. */
export const uncommitted = signal(0)

/** Whether the running action has been handed a node's draft. */
export function hasDraft(node: Node): boolean {
  return node.draft?.turn === transaction.turn
}

export function log(write: Write): void {
  transaction.writes.push(write)
  transaction.revision++
  let node: Node | undefined = write.node
  for (; node && node.touched !== transaction.turn; node = node.parent)
    node.touched = transaction.turn
}

/** Writes one slot, undoably. */
export function writeSlot(node: Node, key: unknown, value: unknown): void {
  const before = getSlot(node, key)
  if (Object.is(before, value)) return
  if (isObject(value) || isObject(before)) transaction.structural = true
  if (before instanceof Node) before.overwritten = transaction.epoch
  const isNew = before === ABSENT && node.kind !== ARRAY
  const fillsGap = isNew && hasPlace(node, key)
  // An object sorts its indexes by itself.
  if (isNew && (node.kind !== OBJECT || (typeof key === 'string' && toIndex(key) < 0))) {
    if (fillsGap || node.moved) moveToEnd(node, key)
    else node.newest = key
  }
  log({ node, key, before, undo: fillsGap ? (target) => putSlot(target, key, ABSENT) : undefined })
  putSlot(node, key, value)
}

/** Putting a key back in its old place would take a copy of all keys, so the move is only noted. */
function moveToEnd(node: Node, key: unknown): void {
  const { keys, at } = (node.moved ??= { keys: [] as unknown[], at: new Map() })
  const earlier = at.get(key)
  at.set(key, keys.push(key) - 1)
  const forget = (): void => {
    keys.pop()
    at.set(key, earlier)
    if (!keys.length) node.moved = undefined
  }
  log({ node, key: KEYS, before: undefined, undo: forget })
}

/** Splices an array, undoably, and returns what was taken out. */
export function spliceSlots(node: Node, start: number, count: number, items: unknown[]): unknown[] {
  const removed = (node.data as unknown[]).splice(start, count, ...items)
  transaction.structural = true
  logRearranged(node, removed, (data) => {
    data.splice(start, items.length)
    for (let done = 0; done < removed.length; done += SPREAD) {
      data.splice(start + done, 0, ...removed.slice(done, done + SPREAD))
    }
  })
  return removed
}

/** Puts an array's slots in a new order, undoably. */
export function reorderSlots(node: Node, reordered: unknown[]): void {
  const before = (node.data as unknown[]).slice()
  setItems(node.data as unknown[], reordered)
  logRearranged(node, [], (data) => setItems(data, before))
}

function setItems(target: unknown[], items: unknown[]): void {
  for (let index = 0; index < items.length; index++) target[index] = items[index]
}

function logRearranged(node: Node, removed: unknown[], restore: (data: unknown[]) => void): void {
  log({ node, key: SLOTS, before: removed, undo: (target) => restore(target.data as unknown[]) })
}

export function undo(write: Write, target: Node = write.node): void {
  if (write.undo) return write.undo(target)
  putSlot(target, write.key, write.before)
  if (write.before === ABSENT) removeSlot(target, write.key)
}

/** Undoes every write since the log had the length `savepoint`. */
export function rollBack(savepoint: number): void {
  while (transaction.writes.length > savepoint) undo(transaction.writes.pop()!)
  transaction.revision++
  transaction.epoch++
}

/**
 * The log boiled down to one entry per slot, with what it held when the transaction began. A
 * rearranged array has a single `SLOTS` entry, whose `before` is a copy of the old array.
 */
export function netWrites(): Write[] {
  const { writes } = transaction
  if (writes.length === 1 && !writes[0]!.undo) return writes
  const originals = new Map<Node, Node>()
  for (const { node, key } of writes) {
    if (key === SLOTS && !originals.has(node)) {
      originals.set(node, new Node(node.tree, ARRAY, (node.data as unknown[]).slice()))
    }
  }
  for (let index = originals.size && writes.length; index--;) {
    const original = originals.get(writes[index]!.node)
    if (original) undo(writes[index]!, original)
  }

  const seen = new Map<Node, Set<unknown>>()
  const net = writes.filter(({ node, key }) => {
    if (originals.has(node)) return false
    const keys = seen.get(node) ?? new Set()
    seen.set(node, keys)
    return !keys.has(key) && keys.add(key)
  })
  for (const [node, { data: before }] of originals) {
    net.push({
      node,
      key: SLOTS,
      before,
      span: spanOf(before as unknown[], node.data as unknown[]),
    })
  }
  return net
}

function spanOf(before: unknown[], after: unknown[]): Write['span'] {
  const shift = before.length - after.length
  const shorter = Math.min(before.length, after.length)
  let start = 0
  while (start < shorter && Object.is(before[start], after[start])) start++
  const earliest = start + after.length - shorter
  let end = after.length
  while (end > earliest && Object.is(before[end - 1 + shift], after[end - 1])) end--
  return [start, end]
}

/** Visits each slot that a net write changed, with what it held before. */
export function forEachSlot(
  { key, before, span }: Write,
  visit: (key: unknown, before: unknown) => void,
): void {
  if (span) for (let at = span[0]; at < span[1]; at++) visit(at, (before as unknown[])[at])
  else if (key !== KEYS) visit(key, before)
}
