import { mapValues } from '../../../data/copy.js'
import { sameData } from '../../../data/equality.js'
import { OBJECT, SET, isObject, kindOf } from '../../../data/kinds.js'
import { searchDeferred } from '../../read/results.js'
import { CachedMark, handlerOf, isSnapshot, nodeOf } from '../../tree/identity.js'
import { getSlot, placesOf, putSlot, type Container, type Node } from '../../tree/node.js'
import type { ToDraft } from './cached.js'
import { overlay } from './overlay.js'
import { transaction, writeSlot } from '../undo-log.js'

/** Assigned data with fewer containers than this, none of them wider, is searched at every read. */
const SMALL = 64

/** Larger data is searched at this many reads, and from then on as often as its size allows. */
const EAGER = 4

/** For larger data: how often it was searched, and how many more reads may go by without a search. */
const visits = new Map<object, { searches: number; skips: number }>()

/** Editable copies, each with the current snapshot that it was made from. */
const originals = new WeakMap<object, object>()

/** One search of an assigned object. */
interface Search {
  readonly toDraft: ToDraft
  readonly seen: Set<unknown>
  slots: number
  widest: number
  found?: boolean
}

/**
 * Readies an assigned object for being read back through the draft. It stays itself, as in plain
 * JavaScript. But what must not be edited in place is exchanged, at any depth: objects of this
 * store for their drafts, and frozen objects, snapshots and computed values for copies.
 */
export function makeEditable(value: object, toDraft: ToDraft): unknown {
  // Edits to the object go unseen, so it is searched again and again.
  const visit = visits.get(value) ?? { searches: 0, skips: 0 }
  if (visit.skips-- > 0) return value
  searchDeferred()
  const search: Search = { toDraft, seen: new Set(), slots: 0, widest: 0 }
  const editable = exchange(value, search)
  if (search.seen.size < SMALL && search.widest < SMALL) return editable
  if (!visits.size) transaction.cleanups.push(() => visits.clear())
  visits.set(value, visit)
  if (visit.searches++ && search.found) return exchangeOnRead(value, toDraft)
  if (visit.searches >= EAGER) visit.skips = search.slots >> 1
  return value
}

/** For large data to which the action keeps adding what must be exchanged. */
function exchangeOnRead(data: object, toDraft: ToDraft): object {
  const { id } = transaction
  const container: Container = { kind: kindOf(data), data }
  const taken = takenFrom(container)
  function show(child: unknown, key: unknown): unknown {
    const editable =
      isObject(child) && id === transaction.id && transaction.isOpen
        ? makeEditable(child, toDraft)
        : child
    if (Object.is(editable, child)) return child
    taken.set(editable, child)
    putSlot(container, key, editable)
    return editable
  }
  const proxy = overlay(data, show, () => data)
  visits.set(proxy, { searches: 0, skips: Infinity })
  return proxy
}

function exchange(value: unknown, search: Search, at?: unknown): unknown {
  if (!isObject(value) || search.seen.has(value)) return value
  if (
    handlerOf(value) ||
    isSnapshot(value) ||
    CachedMark.sizeOf(value) !== undefined ||
    !Object.isExtensible(value)
  ) {
    return thaw(value, at, search.toDraft, [])
  }
  const kind = kindOf(value)
  if (!kind || kind === SET) return value
  search.seen.add(value)

  const container: Container = { kind, data: value }
  const keys = placesOf(container)
  search.slots += keys.length
  search.widest = Math.max(search.widest, keys.length)
  let taken: Map<unknown, unknown> | undefined
  for (const key of keys) {
    const child = getSlot(container, key)
    const editable = exchange(child, search, key)
    if (Object.is(editable, child)) continue
    ;(taken ??= takenFrom(container)).set(editable, child)
    search.found = true
    putSlot(container, key, editable)
  }
  return value
}

/** The object is its owner's, so it gets its own contents back when the action ends. */
function takenFrom(container: Container): Map<unknown, unknown> {
  const taken = new Map<unknown, unknown>()
  transaction.cleanups.push(() => {
    for (const key of Object.isFrozen(container.data) ? [] : placesOf(container)) {
      const original = taken.get(getSlot(container, key))
      if (original) putSlot(container, key, original)
    }
  })
  return taken
}

function thaw(value: unknown, at: unknown, toDraft: ToDraft, ancestors: unknown[]): unknown {
  const node = nodeOf(value)
  const isValue = isSnapshot(value)
  // A snapshot is a value. It may stand for its object only if no other way leads there.
  const draft = (!isValue || isOutOfReach(node) || takeOut(node, at)) && toDraft(node)
  if (draft) return draft
  const kind = kindOf(value)
  // A cycle is left for the commit to refuse.
  if (!kind || ancestors.includes(value)) return value
  const path = [...ancestors, value]
  const copy = mapValues(value as object, kind, (child, key) => thaw(child, key, toDraft, path))
  if (node && isValue) originals.set(copy, value as object)
  return copy
}

/** Whether the action overwrote a node, or one above it, without ever holding it. */
function isOutOfReach(node: Node | undefined): boolean {
  for (; node && !node.draft; node = node.parent) {
    if (node.overwritten === transaction.epoch) return true
  }
  return false
}

/**
 * After `s.page = { ...pageSnapshot }`, a variable may still hold the old page. It gets the snapshot
 * in a part's place, so that the part can move to the new page without being copied.
 */
function takeOut(node: Node | undefined, key: unknown): boolean {
  const parent = node?.parent
  const isLeft = parent?.kind === OBJECT && parent.overwritten === transaction.epoch
  if (!isLeft || node!.draft || typeof key !== 'string' || getSlot(parent, key) !== node) {
    return false
  }
  writeSlot(parent, key, node!.snapshot)
  return true
}

/** A copy of a snapshot that was not edited after all is that snapshot, and keeps its identity. */
export function originalOf(value: object): object {
  const original = originals.get(value)
  return original && sameData(value, original) ? original : value
}
