import { Computed } from '../../../state/read/computed.js'
import { viewOf } from '../../../state/read/view.js'
import { takeSnapshot } from '../../../state/snapshot/snapshot.js'
import { link, linkTree } from '../../../state/tree/copies.js'
import { Node, forEachObject, type Tree } from '../../../state/tree/node.js'
import { createTree } from '../../../state/write/normalize.js'
import type { Runtime } from '../../../store/runtime.js'

/**
 * A store's present state and computed values, in a tree of their own. It runs nothing: plug-ins
 * stay with the store, and so do their computed values.
 * @param show Gives a need as the copy's computed values should see it.
 */
export function copyStore(
  { name, tree, slices }: Runtime,
  copies: WeakMap<Node, Node>,
  show: (need: unknown) => unknown,
): Tree {
  const snapshot = takeSnapshot(tree.root)
  const copy = createTree(name, snapshot)
  linkTree(copy, snapshot, copies)
  for (const slice of slices) {
    const node = copies.get(slice.node)!
    const computed = new Map(slice.node.model!.computed)
    const deps = new Proxy(slice.deps, { get: (needs, key) => show(needs[key]) })
    for (const { key, value } of slice.partsOf('computed')) {
      computed.set(key, new Computed(name, key, () => value(viewOf(node).proxy, deps)))
    }
    node.model = { computed }
  }
  return copy
}

/** The nodes that one transaction made, in the order of the tree. */
export function nodesMade(node: Node, turn: number, made: Node[] = []): Node[] {
  if (node.born === turn) made.push(node)
  else if (node.touched < turn) return made
  forEachObject(node, (child) => child instanceof Node && nodesMade(child, turn, made))
  return made
}

/** Where an action made alike objects in a store and in its copy, they are the same ones. */
export function linkMade(copies: Node[], originals: Node[]): void {
  const isAlike = (copy: Node, index: number): boolean => copy.kind === originals[index]!.kind
  if (copies.length !== originals.length || !copies.every(isAlike)) return
  copies.forEach((copy, index) => link(copy, originals[index]!))
}
