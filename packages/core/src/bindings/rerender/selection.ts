import { computed, type ReadonlySignal } from '@preact/signals-core'
import type { AnyStore } from '../../model/types/index.js'
import { NESTED, lookupsMet, markLookups } from '../../state/read/results.js'
import { track } from '../../state/read/tracking.js'
import { outcomeOf, watch } from '../../state/read/watch.js'
import { toSnapshots } from '../../state/snapshot/snapshot.js'
import { STORE } from '../../store/source.js'
import { sameForRender } from '../compare.js'

/** A value for a framework that renders again and compares, in the form of `useSyncExternalStore`. */
export interface Reader<T> {
  /** The same value for as long as nothing that was read has changed. It writes no signal. */
  readonly get: () => T
  readonly subscribe: (notify: () => void) => () => void
}

/** The store whose `state` is read for `store`. Readers ask for that state anew at each run. */
export function sourceOf(store: AnyStore): AnyStore {
  return (store as unknown as { [STORE]: AnyStore })[STORE]
}

/** Every value that a hook or a pipeline renders comes through here, and leaves as snapshots. */
export function readForRender(read: () => unknown): unknown {
  const { count } = lookupsMet
  const value = read()
  // A function may be what a curried look-up returned.
  if (count !== lookupsMet.count) markLookups(value, NESTED)
  return toSnapshots(value)
}

export const NOTHING: unique symbol = Symbol()

/** A value that a component has read, and that it follows while it is subscribed. */
export class Selection {
  readonly source: ReadonlySignal<unknown>
  /** The outcome that the component was given. */
  seen: unknown
  private stop: (() => void) | undefined

  /** @param last An earlier result, which keeps its identity if the first one is equal. */
  constructor(read: () => unknown, last: unknown = NOTHING) {
    this.source = computed(() => {
      const value = track(() => readForRender(read))
      return sameForRender(last, value) ? last : (last = value)
    })
    this.seen = outcomeOf(this.source)
  }

  isStale(): boolean {
    return !Object.is(this.seen, outcomeOf(this.source))
  }

  /** Calls `notify` at each change from now on, or with `undefined`, stops. */
  follow(notify: (() => void) | undefined): void {
    this.stop?.()
    // Of many that change together, the first makes the component read them all again.
    this.stop = notify && watch(this.source, () => this.isStale() && notify())
  }
}

/** Counts the times that a component's reads were dropped, after which it must render again. */
export const dropped = { count: 0 }

/**
 * The selections of one component. Those of past renders stay, because memoized code skips reads
 * whose results it still shows. When they pile up, the set counts as stale: its owner then clears
 * it and hands out new objects, which makes such code read again.
 */
export class Selections {
  notify: (() => void) | undefined
  /** Numbers the stretches of reading between two checks: roughly, the renders. */
  round = 0
  private all: Selection[] = []
  private isChecked = false
  private added = 0
  /** The most that one round has added. */
  private peak = 0

  /** Notes a read, and returns its round. */
  touch(): number {
    if (this.isChecked) {
      this.isChecked = false
      this.added = 0
      this.round++
    }
    return this.round
  }

  add(selection: Selection): Selection {
    this.touch()
    this.peak = Math.max(this.peak, ++this.added)
    this.all.push(selection)
    selection.follow(this.notify)
    return selection
  }

  get isCrowded(): boolean {
    return this.all.length > 2 * this.peak + 100
  }

  isStale(): boolean {
    this.isChecked = true
    return this.isCrowded || this.all.some((selection) => selection.isStale())
  }

  clear(): void {
    dropped.count++
    for (const selection of this.all.splice(0)) selection.follow(undefined)
    this.added = this.peak = 0
  }

  follow(notify: (() => void) | undefined): void {
    if (notify === this.notify) return
    this.notify = notify
    for (const selection of this.all) selection.follow(notify)
  }
}
