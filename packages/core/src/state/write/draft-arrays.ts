import { isObject, type Dictionary } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { SEARCHES, arrayMethod, natives } from '../read/arrays.js'
import { asMethod, type Access, type Method } from '../read/methods.js'
import { takeSnapshot } from '../snapshot/snapshot.js'
import { SnapshotMark, copyIn } from '../tree/identity.js'
import { Node, sizeOf, slotError } from '../tree/node.js'
import { noteAssigned } from './savepoint.js'
import { reorderSlots, spliceSlots, transaction, writeSlot } from './undo-log.js'

type Compare = (a: unknown, b: unknown) => number
type Predicate = (item: unknown, index: number, array: object) => unknown

function comparatorError(node: Node): Error {
  return slotError(node, 'sort()', 'has a comparator that writes.', advice('Write before sorting.'))
}

function splice(handler: Access, start: number, count: number, items: unknown[]): unknown[] {
  const size = sizeOf(handler.node)
  start = Math.trunc(start) || 0
  start = start < 0 ? Math.max(size + start, 0) : Math.min(start, size)
  const end = Math.min(start + Math.max(Math.trunc(count) || 0, 0), size)
  const removed = []
  for (let index = start; index < end; index++) removed.push(handler.at(index))
  spliceSlots(handler.node, start, end - start, items)
  return removed
}

/**
 * Comparing through proxies is many times slower, so the comparator sees a row's snapshot, unless
 * the action has changed that row or holds its draft.
 */
function sortedSlots(handler: Access, compare: Compare | undefined): unknown[] {
  const slots = handler.slots()
  /** The slots behind each item that is an object but no snapshot. */
  const behind = new Map<unknown, unknown[]>()
  const items = slots.map((slot, index) => {
    if (!isObject(slot)) return slot
    if (slot instanceof Node && slot.touched !== transaction.id && !slot.draft) {
      return takeSnapshot(slot)
    }
    const item = handler.at(index)
    behind.get(item)?.push(slots[index]) ?? behind.set(item, [slots[index]])
    return item
  })
  const logged = transaction.writes.length
  items.sort(compare)
  if (transaction.writes.slice(logged).some(({ node }) => node === handler.node)) {
    throw comparatorError(handler.node)
  }

  let misled = false
  const sorted = items.map((item) => {
    if (behind.size && behind.has(item)) return behind.get(item)!.shift()
    const node = copyIn(transaction.tree, SnapshotMark.sourceOf(item))
    // If the comparator reached for a row itself, it may have compared identities: go again.
    if (node && node.draft) misled = true
    return node ?? item
  })
  return misled ? sortedSlots(handler, compare) : sorted
}

/** Each is one or a few undo steps, where the native method would write index by index. */
const mutators: Dictionary<Method> = {
  push({ node }, items) {
    for (const item of items) writeSlot(node, sizeOf(node), item)
    return sizeOf(node)
  },
  pop: (handler) => splice(handler, -1, 1, [])[0],
  shift: (handler) => splice(handler, 0, 1, [])[0],
  unshift(handler, items) {
    splice(handler, 0, 0, items)
    return sizeOf(handler.node)
  },
  splice: (handler, args) =>
    splice(handler, args[0]!, args.length === 1 ? Infinity : args[1]!, args.slice(2)),
  reverse(handler) {
    reorderSlots(handler.node, handler.slots().slice().reverse())
    return handler.proxy
  },
  sort(handler, [compare]) {
    try {
      reorderSlots(handler.node, sortedSlots(handler, compare))
    } catch (error) {
      if (isFrozenWrite(error)) {
        throw comparatorError(handler.node)
      }
      throw error
    }
    return handler.proxy
  },
}

/** Whether an engine refused a write to a frozen object. */
export function isFrozenWrite(error: unknown): boolean {
  return (
    error instanceof TypeError &&
    /read.?only|not extensible|delete property|non-configurable/.test(error.message)
  )
}

/** Runs a callback over the items, quicker than a native method would through the proxy. */
function select(handler: Access, [test, self]: unknown[], isOne?: boolean): unknown[] {
  const slots = handler.slots()
  const found = []
  for (let index = 0, { length } = slots; index < length && index < slots.length; index++) {
    const item = handler.at(index)
    if (!(test as Predicate).call(self, item, index, handler.proxy)) continue
    if (isOne) return [item, index]
    found.push(item)
  }
  return found
}

const searches: Dictionary<Method> = {
  filter: select,
  find: (handler, args) => select(handler, args, true)[0],
  findIndex: (handler, args) => select(handler, args, true)[1] ?? -1,
}

const methods = new Map<string | symbol, unknown>()

/** An array method for drafts. */
export function draftArrayMethod(key: string | symbol): unknown {
  let method = methods.get(key)
  if (!method && (method = methodFor(key))) methods.set(key, method)
  return method
}

function methodFor(key: string | symbol): unknown {
  const native = natives[key]!
  if (Object.hasOwn(mutators, key)) {
    return asMethod((handler, args) => {
      handler.allowWrite(`${key as string}()`)
      args.forEach(noteAssigned)
      return mutators[key]!(handler, args)
    }, native)
  }
  if (Object.hasOwn(searches, key)) return asMethod(searches[key]!, native)
  // The rest go through the proxy, and so see the writes that their callbacks make.
  return SEARCHES.test(String(key)) ? arrayMethod(key) : native
}
