// A render sometimes shows a copy of a store: as the server had it, or without a pending transition.
import { SnapshotMark } from './identity.js'
import { Node, forEachObject, getSlot, type Tree } from './node.js'

/** Makes `copy` stand for `original`: its snapshots then count as that node's, and the reverse. */
export function link(copy: Node, original: Node): void {
  copy.tree.originals!.set(copy, original)
  copy.tree.copies!.set(original, copy)
}

function linkAll(copy: Node, snapshot: object): void {
  // With the snapshots shared, a switch between the two changes nothing on the screen.
  copy.snapshot = snapshot
  link(copy, SnapshotMark.sourceOf(snapshot)!)
  forEachObject(copy, (child, key) => {
    if (child instanceof Node) linkAll(child, getSlot({ kind: copy.kind, data: snapshot }, key)!)
  })
}

/**
 * Links a tree to the one whose snapshot it was made from, before it is written to.
 * @param copies Shared by the trees that are shown together.
 */
export function linkTree(tree: Tree, snapshot: object, copies: WeakMap<Node, Node>): void {
  tree.originals = new WeakMap()
  tree.copies = copies
  linkAll(tree.root, snapshot)
}
