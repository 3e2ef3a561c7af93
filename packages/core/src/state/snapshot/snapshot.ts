import { computed } from '@preact/signals-core'
import { mapValues, setOwn } from '../../data/copy.js'
import { sameContents } from '../../data/equality.js'
import { MAP, kindOf, type Dictionary } from '../../data/kinds.js'
import { SNAPSHOT } from '../../data/stand-in.js'
import { advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import { depend, reads, track } from '../read/tracking.js'
import { translate, type Translation } from '../read/translate.js'
import { SnapshotMark, handlerOf, isSnapshot } from '../tree/identity.js'
import {
  CYCLE,
  FLATTEN,
  TOO_DEEP,
  pathError,
  DEEP,
  KEYS,
  MAX_DEPTH,
  Node,
  keysOf,
  getSlot,
  toPlain,
} from '../tree/node.js'
import { transaction } from '../write/undo-log.js'
import { hasRows, snapshotRows } from './rows.js'

function snapshotOfSlot(value: unknown): unknown {
  return value instanceof Node ? takeSnapshot(value) : value
}

/** The committed content of a node as plain data. It is kept until something inside changes. */
export function takeSnapshot(node: Node): object {
  if (node.snapshot) return node.snapshot
  const snapshot = (hasRows(node) ? snapshotRows : toPlain)(node, snapshotOfSlot)
  void new SnapshotMark(snapshot, node.tree.originals?.get(node) ?? node)
  if (node.kind >= MAP) lock(snapshot as Map<unknown, unknown>, node.tree.name)
  // The store trusts a snapshot that comes back to it, so it is frozen in production too.
  return (node.snapshot = Object.freeze(snapshot))
}

/** Freezing does not reach the contents of a `Map` or `Set`. */
function lock(collection: Map<unknown, unknown>, model: string): void {
  for (const method of ['set', 'add', 'delete', 'clear', 'getOrInsert', 'getOrInsertComputed']) {
    const value = (key: unknown): unknown => {
      if (method.startsWith('get') && collection.has(key)) return collection.get(key)
      throw new DuettoError(model, 'A snapshot is read-only.', advice('Change state in an action.'))
    }
    if (method in collection) Object.defineProperty(collection, method, { value })
  }
}

/** Like `takeSnapshot`, but with the writes of the running action, which are not cached. */
function currentSnapshot(root: unknown): unknown {
  const ancestors: unknown[] = []
  const path: unknown[] = []
  function convert(value: unknown, key: unknown): unknown {
    const node = value instanceof Node ? value : handlerOf(value)?.node
    if (node && node !== value) depend(node, DEEP)
    if (node && node.touched !== transaction.id) return takeSnapshot(node)
    const kind = node?.kind ?? kindOf(value)
    if (!kind || isSnapshot(value)) return value
    if (reads && !node) reads.volatile = true
    path.push(key)
    const problem = ancestors.includes(node ?? value)
      ? CYCLE
      : path.length > MAX_DEPTH + 1 && TOO_DEEP
    if (problem) throw pathError(transaction.tree!.name, path, problem, advice(FLATTEN))
    ancestors.push(node ?? value)
    const plain = node ? toPlain(node, convert) : mapValues(value as object, kind, convert)
    ancestors.pop()
    path.pop()
    return plain
  }
  return convert(root, 'state')
}

export function readSnapshot(node: Node): object {
  depend(node, DEEP)
  return transaction.writes.length ? (currentSnapshot(node) as object) : takeSnapshot(node)
}

/**
 * Immutable plain data for any part of a store's state, or of a draft, without computed values.
 *
 * @example
 * console.log(snapshotOf(store.state.items))
 */
export function snapshotOf<T>(value: T): T {
  const given = !handlerOf(value) && (value as Dictionary | undefined)?.[SNAPSHOT]
  if (given) return given as T
  const plain = transaction.tree
    ? currentSnapshot(value)
    : translate(value, { state: readSnapshot })
  return plain as T
}

/** A model's snapshot with its computed values, and those of the models mounted in it. */
function fullSnapshot(node: Node): object {
  const snapshot = readSnapshot(node)
  const full = { ...snapshot }
  depend(node, KEYS)
  for (const key of keysOf(node) as string[]) {
    const child = getSlot(node, key)
    if (child instanceof Node && child.model) setOwn(full, key, selected(child))
  }
  for (const [key, derived] of node.model!.computed) {
    try {
      setOwn(full, key, toSnapshots(derived.read()))
    } catch (error) {
      // A computed value that fails troubles only those who read it.
      Object.defineProperty(full, key, {
        get() {
          throw error
        },
      })
    }
  }
  if (!node.model!.computed.size && sameContents(full, snapshot)) return snapshot
  return Object.freeze(full)
}

function selected(node: Node): unknown {
  if (!node.model) return readSnapshot(node)
  if (transaction.writes.length) return fullSnapshot(node)
  return (node.model.full ??= computed(() => track(() => fullSnapshot(node)))).value
}

const intoSnapshots: Translation = { state: selected, cache: new WeakMap() }

/** A selector's result, with its state objects as snapshots. A model's state keeps its computed values. */
export function toSnapshots<T>(value: T): T {
  return typeof value === 'object' ? (translate(value, intoSnapshots) as T) : value
}
