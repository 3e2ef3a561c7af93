import { isObject } from '../data/kinds.js'
import { isData } from '../data/records.js'
import { DuettoError } from '../errors.js'
import { linkTree } from '../state/tree/copies.js'
import { SnapshotMark, handlerOf } from '../state/tree/identity.js'
import { Node, type Tree } from '../state/tree/node.js'

const numbers = /* @__PURE__ */ new WeakMap<object, string>()
let count = 0

/** A key that an object keeps for good. */
export function keyOfObject(object: object): string {
  let key = numbers.get(object)
  if (!key) numbers.set(object, (key = `${++count}`))
  return key
}

/** The node that a state object or its snapshot stands for, in the store and not in a copy of it. */
export function nodeBehind(value: unknown): Node | undefined {
  const node =
    value instanceof Node ? value : (handlerOf(value)?.node ?? SnapshotMark.sourceOf(value))
  return node && (linked(node.tree).originals?.get(node) ?? node)
}

const hydrationCopies = /* @__PURE__ */ new WeakMap<Node, Node>()

/** Links a copy for hydration only when a list needs that, since few pages do. */
export function linked(tree: Tree): Tree {
  if (tree.copiedFrom && !tree.copies) linkTree(tree, tree.copiedFrom, hydrationCopies)
  return tree
}

function identify(row: unknown): string {
  const node = nodeBehind(row)
  if (node) return keyOfObject(node)
  if (!isData(row)) return isObject(row) ? keyOfObject(row) : `${typeof row} ${String(row)}`
  // A computed value makes such a row anew each time, so it is known by what it holds.
  if (row.id !== undefined) return `id ${identify(row.id)}`
  const inner = Object.values(row).find(nodeBehind)
  return inner ? `of ${identify(inner)}` : 'position'
}

/**
 * Returns a function that gives each row of one list its key. An object of the state is known by
 * its identity, an object that a computed value made by its `id`, and a primitive by its value.
 */
export function createRowKeys(): (row: unknown) => string {
  const repeats = new Map<string, number>()
  return (row) => {
    const key = identify(row)
    const earlier = repeats.get(key) ?? 0
    repeats.set(key, earlier + 1)
    return earlier ? `${earlier}×${key}` : key
  }
}

/** What the `select` of an `Each` gave, as a list. Nothing counts as an empty one. */
export function toRows(model: string, selected: unknown): readonly unknown[] {
  if (Array.isArray(selected)) return selected
  if (selected === undefined || selected === null) return []
  throw new DuettoError(
    model,
    'The "select" of <Each> must give an array. For a record or a Map, select its values.',
  )
}
