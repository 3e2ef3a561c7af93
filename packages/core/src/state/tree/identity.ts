import { isObject, kindOf, type Dictionary } from '../../data/kinds.js'
import { transaction } from '../write/undo-log.js'
import { HANDLER, Node, type Handler, type Tree } from './node.js'

export { HANDLER }

/** Lets a subclass put its private fields on an object that already exists. */
class Adopter {
  constructor(target: object) {
    return target
  }
}

/** Links a snapshot to the node that it shows. A WeakMap would make a snapshot ten times as slow. */
export class SnapshotMark extends Adopter {
  readonly #source: Node

  constructor(snapshot: object, source: Node) {
    super(snapshot)
    this.#source = source
  }

  /** The node that a snapshot, current or old, was taken of. Any other value has none. */
  static sourceOf(value: unknown): Node | undefined {
    return isObject(value) && #source in value ? value.#source : undefined
  }
}

/** Marks a container that a computed value shares among its readers. */
export class CachedMark extends Adopter {
  #size = 0

  /** @param size Its number of slots at all depths. */
  static set(container: object, size: number): void {
    if (#size in container) container.#size = size
    else if (Object.isExtensible(container)) new CachedMark(container).#size = size
  }

  static sizeOf(container: object): number | undefined {
    return #size in container ? container.#size : undefined
  }
}

export function isSnapshot(value: unknown): boolean {
  return !!SnapshotMark.sourceOf(value)
}

/** The handler behind a view, a draft or a reactive view. */
export function handlerOf(value: unknown): Handler | undefined {
  const handler = isObject(value)
    ? ((value as Dictionary)[HANDLER] as Handler | undefined)
    : undefined
  return handler?.proxy === value ? handler : undefined
}

/** The node that a value stands for in `tree`: as itself, as a proxy, or as its still-current snapshot. */
export function nodeOf(
  value: unknown,
  tree: Tree | undefined = transaction.tree,
): Node | undefined {
  if (!isObject(value)) return undefined
  if (value instanceof Node) return value
  const source = SnapshotMark.sourceOf(value)
  const node = copyIn(tree, source ?? handlerOf(value)?.node)
  return !source || (node!.snapshot === value && node!.touched !== transaction.id)
    ? node
    : undefined
}

/** What stands for a node in a tree that is a copy. In any other tree, that is the node itself. */
export function copyIn(tree: Tree | undefined, node: Node | undefined): Node | undefined {
  return tree?.copies?.get(node!) ?? node
}

/** Whether a value is a live object of some store's state: a view, a draft or a reactive view. */
export function isLive(value: unknown): boolean {
  return !!handlerOf(value)
}

/** Whether a value is a plain container that is neither state nor a snapshot of it. */
export function isLoose(value: unknown): value is object {
  return isObject(value) && !isSnapshot(value) && !isLive(value) && !!kindOf(value)
}
