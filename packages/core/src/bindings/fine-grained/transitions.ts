import { mapValues } from '../../data/copy.js'
import { ARRAY, MAP, SET } from '../../data/kinds.js'
import { ABSENT, KEYS, Node, putSlot, removeSlot } from '../../state/tree/node.js'
import { undoSplice, type Write } from '../../state/write/undo-log.js'

/** The writes that went to the framework together. */
interface Batch {
  readonly commits: (readonly Write[])[]
  /** Whether it is held back from the current reader, which then depends on that. */
  isHeld: () => boolean
  isShown?: boolean
  /** How many batches were sent before it. */
  readonly serial: number
  /** Copies of nodes as they were before it. */
  copies?: Map<Node, Node>
}

/** Bounds the memory that a transition which never ends can take. */
const MAX_BATCHES = 500

/**
 * The writes that a transition may still be holding back. A key that has a signal is held by the
 * framework. One that is first read during the transition gets its old value from here.
 */
export class HeldWrites {
  /** The commits since the last batch. */
  readonly unsent: (readonly Write[])[] = []
  readonly batches: Batch[] = []
  sent = 0
  /** Computed values, as the readers have them from whom a batch is held back. */
  private results: Map<object, unknown> | undefined
  private byNode: Map<Node, [batch: Batch, keys: Set<unknown>][]> | undefined

  send(mark: (onShown: () => void) => (() => boolean) | undefined): void {
    const { batches, unsent } = this
    if (!unsent.length) return
    const batch = { commits: unsent.splice(0), serial: this.sent++ } as Batch
    this.results = undefined
    const isHeld = mark(() => {
      batch.isShown = true
      while (batches[0]?.isShown) batches.shift()
      this.byNode = this.results = undefined
    })
    if (!isHeld || batch.isShown) return
    batch.isHeld = isHeld
    this.byNode = undefined
    if (batches.push(batch) > MAX_BATCHES) batches.shift()
  }

  /** Whether one of the first `count` batches is held back from the current reader. */
  holdsBack(count: number): boolean {
    return this.batches.some((batch) => batch.serial < count && !batch.isShown && batch.isHeld())
  }

  /** Works a computed value out once for all such readers, until the next batch. */
  resultOf(derived: object, compute: () => unknown): unknown {
    const results = (this.results ??= new Map())
    if (!results.has(derived)) results.set(derived, compute())
    return results.get(derived)
  }

  /**
   * A copy of a node as the current reader should see it, if writes to `key` are held back from
   * that reader. With no key, any write counts. A later write that is shown wins, as in a signal.
   */
  before(node: Node, key?: [unknown]): Node | undefined {
    let copy: Node | undefined
    const written = this.index().get(node) ?? []
    for (let at = written.length; at--;) {
      const [batch, keys] = written[at]!
      if (key && node.kind !== ARRAY && !keys.has(key[0])) continue
      if (batch.isShown || !batch.isHeld()) break
      const copies = (batch.copies ??= new Map())
      if (!copies.has(node)) copies.set(node, this.rewind(node, this.batches.indexOf(batch)))
      copy = copies.get(node)
    }
    return copy
  }

  /** The batches that wrote to each node, oldest first. */
  private index(): NonNullable<HeldWrites['byNode']> {
    if (this.byNode) return this.byNode
    const byNode: HeldWrites['byNode'] = (this.byNode = new Map())
    for (const batch of this.batches) {
      for (const { node, key } of batch.commits.flat()) {
        const written = byNode.get(node) ?? []
        if (written.at(-1)?.[0] !== batch) written.push([batch, new Set()])
        written.at(-1)![1].add(key)
        byNode.set(node, written)
      }
    }
    return byNode
  }

  private rewind(node: Node, from: number): Node {
    const kind = node.kind === SET ? MAP : node.kind
    const copy = new Node(
      node.tree,
      node.kind,
      mapValues(node.data, kind, (value) => value),
    )
    const commits = [...this.batches.slice(from).flatMap((each) => each.commits), ...this.unsent]
    for (const write of commits.flat().toReversed()) {
      if (write.node !== node || write.key === KEYS) continue
      if (write.span) undoSplice(write, copy.data as unknown[])
      else putSlot(copy, write.key, write.before)
      if (write.before === ABSENT) removeSlot(copy, write.key)
    }
    return copy
  }
}
