import { DEV } from '../dev.js'
import { arrayMethod, asMethod, type Method } from './arrays.js'
import { SnapshotMark } from './identity.js'
import { journal, reorderSlots, spliceSlots, writeSlot } from './journal.js'
import type { Lens } from './lens.js'
import { ABSENT, Node, sizeOf, slotError } from './node.js'
import { takeSnapshot } from './snapshot.js'
import { isObject, sameItems, type Dictionary } from './values.js'

type Compare = (a: unknown, b: unknown) => number
type Predicate = (item: unknown, index: number, array: object) => unknown

const WRITING_COMPARATOR = 'has a comparator that writes. Write before sorting.'

function splice(lens: Lens, start: number, count: number, items: unknown[]): unknown[] {
  const size = sizeOf(lens.node)
  start = Math.trunc(start) || 0
  start = start < 0 ? Math.max(size + start, 0) : Math.min(start, size)
  const end = Math.min(start + Math.max(Math.trunc(count) || 0, 0), size)
  const removed = Array.from({ length: end - start }, (_, index) => lens.at(start + index))
  spliceSlots(lens.node, start, end - start, items)
  return removed
}

function hasDraft(node: Node): boolean {
  return (node.draft as { turn?: number } | undefined)?.turn === journal.turn
}

/**
 * Comparing through proxies is many times slower, so the comparator sees a row's snapshot, unless
 * the action has changed that row or holds its draft.
 */
function sortedSlots(lens: Lens, compare: Compare | undefined): unknown[] {
  const slots = lens.slots()
  /** The slots behind each item that is an object but no snapshot. */
  const behind = new Map<unknown, unknown[]>()
  const items = slots.map((slot, index) => {
    if (!isObject(slot)) return slot
    if (slot instanceof Node && slot.touched !== journal.turn && !hasDraft(slot)) {
      return takeSnapshot(slot)
    }
    const item = lens.at(index)
    behind.get(item)?.push(slots[index]) ?? behind.set(item, [slots[index]])
    return item
  })
  const before = slots.slice()
  items.sort(compare)
  if (!sameItems(before, slots)) throw slotError(lens.node, 'sort()', WRITING_COMPARATOR)

  let misled = false
  const sorted = items.map((item) => {
    if (behind.size && behind.has(item)) return behind.get(item)!.shift()
    const node = SnapshotMark.sourceOf(item)
    // If the comparator reached for a row itself, it may have compared identities: go again.
    if (node && hasDraft(node)) misled = true
    return node ?? item
  })
  return misled ? sortedSlots(lens, compare) : sorted
}

/** Each is one or a few undo steps, where the native method would write index by index. */
const mutators: Dictionary<Method> = {
  push({ node }, items) {
    for (const item of items) writeSlot(node, sizeOf(node), item)
    return sizeOf(node)
  },
  pop(lens) {
    const last = sizeOf(lens.node) - 1
    if (last < 0) return undefined
    const item = lens.at(last)
    writeSlot(lens.node, last, ABSENT)
    return item
  },
  shift: (lens) => splice(lens, 0, 1, [])[0],
  unshift(lens, items) {
    splice(lens, 0, 0, items)
    return sizeOf(lens.node)
  },
  splice: (lens, args) =>
    splice(lens, args[0]!, args.length === 1 ? Infinity : args[1]!, args.slice(2)),
  reverse(lens) {
    reorderSlots(lens.node, lens.slots().slice().reverse())
    return lens.proxy
  },
  sort(lens, [compare]) {
    try {
      reorderSlots(lens.node, sortedSlots(lens, compare))
    } catch (error) {
      if (DEV && process.env.NODE_ENV !== 'production' && isFrozenWrite(error)) {
        throw slotError(lens.node, 'sort()', WRITING_COMPARATOR)
      }
      throw error
    }
    return lens.proxy
  },
}

function isFrozenWrite(error: unknown): boolean {
  return error instanceof TypeError && /read.?only|not extensible/.test(error.message)
}

function findIndex(lens: Lens, [matches, self]: unknown[]): number {
  return lens
    .slots()
    .findIndex((_, index) => (matches as Predicate).call(self, lens.at(index), index, lens.proxy))
}

/** An array method for drafts. */
export function draftArrayMethod(key: string | symbol): unknown {
  if (Object.hasOwn(mutators, key)) {
    return asMethod((lens, args) => {
      lens.allowWrite(`${key as string}()`)
      return mutators[key]!(lens, args)
    })
  }
  if (key === 'findIndex') return asMethod(findIndex)
  if (key === 'find') {
    return asMethod((lens, args) => {
      const index = findIndex(lens, args)
      return index < 0 ? undefined : lens.at(index)
    })
  }
  // The rest go through the proxy, and so see the writes that their callbacks make.
  const readsOnly = /^(filter|slice|includes|(lastI|i)ndexOf|__proto__)$/.test(String(key))
  return readsOnly ? arrayMethod(key) : (Array.prototype as unknown as Dictionary)[key]
}
