import { ABSENT, getSlot, type Node } from '../tree/node.js'
import { transaction } from './undo-log.js'

/** Walks the keys of a `Map` or `Set` that an action is changing, as their own iterators would. */
export class KeyWalker {
  /** The first key. A queue leaves ever more gaps before it, which are passed only once. */
  private first: IteratorResult<unknown> | undefined
  private rest: Iterator<unknown> | undefined
  private epoch = -1

  constructor(private readonly node: Node) {}

  *walk(): Generator<unknown> {
    const { node } = this
    const isInPlace = (key: unknown): boolean =>
      getSlot(node, key) !== ABSENT && node.moved?.at.get(key) === undefined
    const places = (): Iterable<unknown> & Iterator<unknown> =>
      (node.data as Map<unknown, unknown>).keys()
    if (this.epoch !== transaction.epoch || this.first!.done) {
      this.epoch = transaction.epoch
      this.first = (this.rest = places()).next()
    }
    while (!this.first!.done && !isInPlace(this.first!.value)) this.first = this.rest!.next()
    const { done, value: first } = this.first!
    if (!done) yield first
    for (const key of places()) if (isInPlace(key) && (done || !Object.is(key, first))) yield key
    for (let index = 0; index < (node.moved?.keys.length ?? 0); index++) {
      const key = node.moved!.keys[index]
      if (node.moved!.at.get(key) === index && getSlot(node, key) !== ABSENT) yield key
    }
  }
}
