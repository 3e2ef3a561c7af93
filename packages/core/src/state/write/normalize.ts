import { shallowCopy } from '../../data/copy.js'
import { MAP, OBJECT, SET, isDate, isObject, kindOf, type Kind } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { toKey } from '../read/view.js'
import { lockedDate } from '../tree/dates.js'
import { GETTER, derivedKey } from '../tree/getters.js'
import { nodeOf } from '../tree/identity.js'
import {
  CYCLE,
  FLATTEN,
  MAX_DEPTH,
  TOO_DEEP,
  Node,
  Tree,
  depthOf,
  getSlot,
  isAttached,
  forEachObject,
  putSlot,
  slotError,
  toPlain,
} from '../tree/node.js'
import { originalOf } from './plain/assigned.js'
import { keepEqual } from './keep-equal.js'
import { forEachSlot } from './net-writes.js'
import { transaction, log, undo, type Write } from './undo-log.js'

/** A slot that was assigned a node which already exists. */
interface Claim {
  readonly holder: Node
  readonly key: unknown
  readonly node: Node
  readonly depth: number
}

/**
 * Turns what an action left in the slots back into a tree. Fresh data is copied. An existing node
 * goes to the slot with the best claim on it, and any other slot gets a copy:
 *
 * 1. the slot where it still stands;
 * 2. a slot in its old container, or in the one that replaced it (`rows = rows.filter(…)`);
 * 3. any other, with containers served before their contents.
 */
class Normalizer {
  /** Nodes that the action took out of their slots, and the parents that they had. */
  readonly released = new Map<Node, Node>()
  private readonly moves: [Node, Node | undefined][] = []
  /** Nodes that had left the tree when a better claim took something out of them. */
  private readonly robbed = new Set<Node>()
  private readonly waiting: Claim[] = []
  private readonly duplicates: Claim[] = []
  /** The containers being copied, outermost first. */
  private readonly sources: object[] = []

  constructor(private readonly changes: Write[]) {}

  /** Either normalizes every slot, or throws with each node's parent as it was. */
  run(): void {
    try {
      for (const { before, added } of transaction.writes) {
        for (const old of added ? (before as unknown[]) : [before]) {
          if (!(old instanceof Node)) continue
          this.released.set(old, old.parent!)
          this.move(old, undefined)
        }
      }
      // Writes inside a node that was taken out count only once something claims that node.
      for (const change of this.changes.filter(({ node }) => isAttached(node)))
        this.normalize(change)
      this.serveClaims()
    } catch (error) {
      for (const [node, parent] of this.moves.reverse()) node.parent = parent
      throw error
    }
  }

  private normalize(change: Write): void {
    const { node } = change
    const depth = depthOf(node) + 1
    forEachSlot(change, (key, old) => {
      // No walk of an object reaches its symbol keys, so their values are held by reference.
      if (typeof key === 'symbol' && node.kind === OBJECT) return
      const value = getSlot(node, key)
      if (isObject(value) && !(value instanceof Node))
        this.place(node, key, value, depth, node, old)
    })
  }

  private serveClaims(): void {
    while (this.waiting.length) {
      const round = this.waiting.splice(0).sort((a, b) => depthOf(a.node) - depthOf(b.node))
      for (const claim of round) {
        if (isAttached(claim.node)) this.duplicates.push(claim)
        else this.grant(claim)
      }
    }
    for (const { holder, key, node, depth } of this.duplicates) this.place(holder, key, node, depth)
  }

  /**
   * Normalizes one slot.
   * @param former The container that `holder` replaces. Without it, all of `value` is copied.
   * @param old What `former` had at this key.
   */
  place(
    holder: Node,
    key: unknown,
    value: object,
    depth: number,
    former?: Node,
    old?: unknown,
  ): void {
    const known = nodeOf(former ? originalOf(value) : value)
    if (former && known?.tree === holder.tree && !known.dead) {
      const claim = { holder, key, node: known, depth }
      const stays = (known.parent ?? this.released.get(known)) === former && !isAttached(known)
      return stays ? this.grant(claim) : void this.waiting.push(claim)
    }
    const kind = known?.kind ?? kindOf(value)
    if (!kind) {
      if (isDate(value)) putSlot(holder, key, lockedDate(value, holder.tree))
      return
    }

    const source = known ?? value
    if (this.sources.includes(source)) {
      throw slotError(holder, key, CYCLE, advice(FLATTEN))
    }
    checkDepth(holder, key, depth)
    const getter = kind === OBJECT && !known && derivedKey(value)
    if (getter) throw slotError(holder, `${String(key)}.${getter}`, GETTER)
    const data = copyData(kind, known ? toPlain(known, (slot) => slot) : value)
    const node = new Node(holder.tree, kind, data, holder, transaction.id)
    node.depth = depth
    putSlot(holder, key, node)

    // Most nodes are rows with nothing inside them.
    if (kind === OBJECT && !holdsObject(data)) return
    const replaced = old instanceof Node && old.kind === kind ? old : undefined
    const next = former && !known ? (replaced ?? node) : undefined
    // The copy counts too: it already stands in a slot that the source may lead back to.
    this.sources.push(source, node)
    forEachObject(node, (child, at) =>
      this.place(node, at, child, depth + 1, next, replaced && getSlot(replaced, at)),
    )
    this.sources.pop()
    this.sources.pop()
  }

  private move(node: Node, parent: Node | undefined): void {
    this.moves.push([node, node.parent])
    node.parent = parent
  }

  private grant({ holder, key, node, depth }: Claim): void {
    for (let above = node.parent; above; above = above.parent) this.robbed.add(above)
    this.move(node, holder)
    putSlot(holder, key, node)
    this.revisit(holder, key, node, depth)
  }

  /** Normalizes the inside of a node that moved. */
  private revisit(holder: Node, key: unknown, node: Node, depth: number): void {
    checkDepth(holder, key, depth)
    // A subtree that is only kept, as by a spread, is not walked.
    const isSound = depth <= node.depth && node.touched !== transaction.id && !this.robbed.has(node)
    if (!isSound) this.revisitChildren(node, depth)
    node.depth = depth
  }

  private revisitChildren(node: Node, depth: number): void {
    forEachObject(node, (child, at) => {
      if (!(child instanceof Node)) {
        this.place(node, at, child, depth + 1, node)
      } else if (child.parent === node) {
        this.revisit(node, at, child, depth + 1)
      } else {
        // A better claim took this child.
        const write = { node, key: at, before: child }
        this.changes.push(write)
        log(write)
        this.duplicates.push({ holder: node, key: at, node: child, depth: depth + 1 })
      }
    })
  }
}

function holdsObject(data: object): boolean {
  for (const key in data) if (isObject(data[key as never])) return true
  return false
}

function checkDepth(holder: Node, key: unknown, depth: number): void {
  if (depth > MAX_DEPTH) {
    throw slotError(holder, key, TOO_DEEP, advice(FLATTEN))
  }
}

function copyData(kind: Kind, source: object): object {
  if (kind < MAP) return shallowCopy(source, kind)
  const entries = (source as Map<unknown, unknown>).entries()
  return new Map(Array.from(entries, ([key, value]) => [toKey(key), kind === SET || value]))
}

/** Cuts a node that has left the tree from its children, so that holding one keeps no others. */
function discard(node: Node): void {
  node.dead = true
  node.parent = node.snapshot = node.rows = undefined
  forEachObject(node, (child) => child instanceof Node && child.parent === node && discard(child))
}

/** Makes the state a tree of values again, after an action that assigned or removed objects. */
export function normalize(changes: Write[]): void {
  const normalizer = new Normalizer(changes)
  normalizer.run()
  // What has left the tree goes back to how it was, to be compared with what replaces it.
  const { writes } = transaction
  for (let index = writes.length; index--;) {
    if (!isAttached(writes[index]!.node)) undo(writes[index]!)
  }
  changes.forEach(keepEqual)
  for (const node of normalizer.released.keys()) if (!node.parent) discard(node)
}

/** Makes a tree from a copy of `state`. */
export function createTree(name: string, state: object): Tree {
  const tree = new Tree(name)
  const root = (tree.root = new Node(tree, OBJECT, shallowCopy(state, OBJECT)))
  const normalizer = new Normalizer([])
  for (const [key, value] of Object.entries(root.data)) {
    if (isObject(value)) normalizer.place(root, key, value, 1)
  }
  return tree
}

/** A deep copy of some state, made by the rules of the tree. */
export function copyOf<T extends object>(name: string, state: T): T {
  const plain = (value: unknown): unknown => (value instanceof Node ? toPlain(value, plain) : value)
  return plain(createTree(name, state).root) as T
}
