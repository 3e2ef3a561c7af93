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
  type Handler,
  type Tree,
} from '../tree/node.js'

/**
 * One step of the undo log. Most name a slot and what it held. `KEYS` is a key sent to the end.
 * `SLOTS` is a splice: the items in `span` took the place of those in `before`.
 */
export interface Write {
  readonly node: Node
  readonly key: unknown
  readonly before: unknown
  readonly undo?: () => void
  readonly span?: readonly [start: number, end: number]
  /** For a splice: the items that came in. A reordering has none, and takes none out. */
  readonly added?: unknown[]
}

/** How many items a spread can safely pass as arguments. */
const SPREAD = 10_000

interface Transaction {
  tree: Tree | undefined
  /** Numbers the transactions; it also moves on when one ends. */
  id: number
  writes: Write[]
  /** Whether its actions are still running, as opposed to its checks or its commit. */
  isOpen: boolean
  /** The drafts that it has handed out. */
  drafts: Handler[]
  /** Counts attempted writes, even those that change nothing. */
  attempts: number
  /** Moves whenever the uncommitted state may have changed. */
  revision: number
  /** Whether any object was assigned or removed, so that the commit has a tree to rebuild. */
  structural: boolean
  /** Moves whenever the log is cut short. */
  epoch: number
  /** Set while an action reads a computed value: what it gets of assigned data must be editable. */
  readBack: ((node: Node, key: unknown) => unknown) | undefined
  /** What must hold for the transaction to commit. Each throws if it does not. */
  guards: (() => void)[]
  /** What to do when the transaction ends, either way. */
  cleanups: (() => void)[]
}

/** The transaction under way. There is at most one, across all stores. */
export const transaction: Transaction = {
  tree: undefined,
  id: 1,
  writes: [],
  isOpen: false,
  drafts: [],
  attempts: 0,
  revision: 0,
  structural: false,
  epoch: 0,
  readBack: undefined,
  guards: [],
  cleanups: [],
}

/** Whoever caches what it read in mid-action depends on this, and so looks again afterwards. */
export const uncommitted = signal(0)

export function log(write: Write): void {
  transaction.writes.push(write)
  transaction.revision++
  let node: Node | undefined = write.node
  for (; node && node.touched !== transaction.id; node = node.parent) node.touched = transaction.id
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
  log({ node, key, before, undo: fillsGap ? () => putSlot(node, key, ABSENT) : undefined })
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

/** Splices an array, undoably. */
export function spliceSlots(node: Node, start: number, count: number, added: unknown[]): void {
  const data = node.data as unknown[]
  // Engines shift in constant time, where a splice moves every item.
  const isShift = !start && count === 1 && !added.length
  const before = isShift ? [data.shift()] : data.splice(start, count, ...added)
  transaction.structural = true
  log({ node, key: SLOTS, before, span: [start, start + added.length], added })
}

/** Puts an array's slots in a new order, undoably. */
export function reorderSlots(node: Node, reordered: unknown[]): void {
  const data = node.data as unknown[]
  const before = data.slice()
  for (let index = 0; index < data.length; index++) data[index] = reordered[index]
  log({ node, key: SLOTS, before, span: [0, data.length] })
}

/** Takes back a splice, in an array or in the part of one that begins at `offset`. */
export function undoSplice({ span, before }: Write, items: unknown[], offset = 0): void {
  const start = span![0] - offset
  const old = before as unknown[]
  items.splice(start, span![1] - span![0])
  for (let done = 0; done < old.length; done += SPREAD) {
    items.splice(start + done, 0, ...old.slice(done, done + SPREAD))
  }
}

export function undo(write: Write): void {
  const { node, key, before } = write
  if (write.undo) return write.undo()
  if (write.span) return undoSplice(write, node.data as unknown[])
  putSlot(node, key, before)
  if (before === ABSENT) removeSlot(node, key)
}

/** Undoes every write since the log had the length `savepoint`. */
export function rollBack(savepoint: number): void {
  while (transaction.writes.length > savepoint) undo(transaction.writes.pop()!)
  transaction.revision++
  transaction.epoch++
}
