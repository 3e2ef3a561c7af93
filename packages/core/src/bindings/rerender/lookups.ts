import type { ReadonlySignal } from '@preact/signals-core'
import { sameItems, shallowEqual } from '../../data/equality.js'
import { translate, type Lookup, type Translation } from '../../state/read/translate.js'
import { viewOf } from '../../state/read/view.js'
import { outcomeOf, unwrap, watch } from '../../state/read/watch.js'
import { isSnapshot, nodeOf } from '../../state/tree/identity.js'
import { selection } from '../../store/subscribe.js'

/**
 * How a render compares results by default. Two snapshots differ even if they look alike, since
 * only the current one stands for its object when it is passed to an action.
 */
export function sameForRender(a: unknown, b: unknown): boolean {
  return isSnapshot(b) ? a === b : shallowEqual(a, b)
}

/** A value that a component has read, and that it follows while it is subscribed. */
export class Read {
  readonly source: ReadonlySignal<unknown>
  seen: unknown
  private stop: (() => void) | undefined

  constructor(read: () => unknown, notify: (() => void) | undefined) {
    this.source = selection(read, sameForRender)
    this.seen = outcomeOf(this.source)
    this.follow(notify)
  }

  isStale(): boolean {
    return !Object.is(this.seen, outcomeOf(this.source))
  }

  /** Calls `notify` at each change from now on, or with `undefined`, stops. */
  follow(notify: (() => void) | undefined): void {
    this.stop?.()
    this.stop = notify && watch(this.source, notify)
  }
}

/**
 * The calls that one component makes of look-ups, the functions that computed values return.
 * When a call's result changes, the look-ups get a new identity, so memoized callers call again.
 */
export class Lookups implements Translation {
  /** Moves whenever the look-ups handed out so far are replaced. */
  generation = 0
  notify: (() => void) | undefined
  cache: WeakMap<object, object> | undefined
  private bound: Map<Lookup, Lookup> | undefined
  private reads: Read[] = []

  /** Replaces the look-ups in a value with ones whose calls are followed. */
  bind(value: unknown): unknown {
    return translate(value, this)
  }

  lookup(call: Lookup): Lookup {
    this.cache ??= new WeakMap()
    const bound = (this.bound ??= new Map())
    if (!bound.has(call)) bound.set(call, this.followed(call))
    return bound.get(call)!
  }

  private followed(call: Lookup): Lookup {
    const { generation } = this
    const byFirstArgument = new Map<unknown, { args: unknown[]; read: Read }[]>()
    return (...args) => {
      // A replaced look-up still answers, and its call still counts, but nothing is reused.
      if (generation !== this.generation) byFirstArgument.clear()
      const calls = byFirstArgument.get(args[0]) ?? []
      let read = calls.find((earlier) => sameItems(earlier.args, args))?.read
      if (!read) {
        const live = args.map(toLive)
        this.reads.push((read = new Read(() => call(...live), this.notify)))
        byFirstArgument.set(args[0], [...calls, { args, read }])
      }
      return this.bind(unwrap(outcomeOf(read.source)))
    }
  }

  isStale(): boolean {
    return this.reads.some((read) => read.isStale())
  }

  forget(): void {
    if (!this.bound) return
    for (const read of this.reads.splice(0)) read.follow(undefined)
    this.bound = undefined
    this.generation++
  }

  follow(notify: (() => void) | undefined): void {
    this.notify = notify
    for (const read of this.reads) read.follow(notify)
  }
}

/** A current snapshot arrives as the object that it shows, as it does in an action. */
function toLive(argument: unknown): unknown {
  const node = nodeOf(argument)
  return node ? viewOf(node).proxy : argument
}
