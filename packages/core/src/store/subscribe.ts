import { computed, effect, type ReadonlySignal } from '@preact/signals-core'
import { sameSelected } from '../data/equality.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import { depend, track } from '../state/read/tracking.js'
import { untrack } from '../state/read/untrack.js'
import { toSnapshots } from '../state/snapshot/snapshot.js'
import { DEEP } from '../state/tree/node.js'
import type { Runtime } from './runtime.js'

export type Selector = (state: object, store: object) => unknown
export type Equals = (a: unknown, b: unknown) => boolean
type Listener = (value?: unknown, previous?: unknown) => void

const NOTHING = Symbol()

/** A signal of what `read` gives, as snapshots. It keeps its value while the new one is equal. */
export function selection(
  read: () => unknown,
  equals: Equals = sameSelected,
): ReadonlySignal<unknown> {
  let last: unknown = NOTHING
  return computed(() => {
    const value = track(() => toSnapshots(read()))
    return last !== NOTHING && equals(last, value) ? last : (last = value)
  })
}

function checkFunction({ name }: Runtime, given: unknown): void {
  if (typeof given === 'function') return
  throw new DuettoError(
    name,
    `subscribe() needs a function, not ${typeof given}.`,
    advice('Pass a listener, or a selector and a listener.'),
  )
}

/** One effect and no computed, because a store may have a subscriber for each of its rows. */
export function subscribe(
  runtime: Runtime,
  selector: Selector,
  listener: Listener,
  equals: Equals = sameSelected,
): () => void {
  checkFunction(runtime, selector)
  checkFunction(runtime, listener)
  let last: unknown = NOTHING
  return effect(() => {
    // Made at each run: one that lasted would take memory, and be out of the cache when needed.
    const read = (): unknown => toSnapshots(selector(runtime.root.state, runtime.store))
    // The first run has a caller, who gets its error and no subscription.
    if (last === NOTHING) return void (last = track(read))
    try {
      const value = track(read)
      if (equals(last, value)) return
      const previous = last
      last = value
      untrack(() => runtime.attempt('subscriber', () => listener(value, previous)))
    } catch (error) {
      runtime.report(error, 'subscriber')
    }
  })
}

export function subscribeToAll(runtime: Runtime, listener: Listener): () => void {
  checkFunction(runtime, listener)
  const version = (): number => depend(runtime.tree.root, DEEP)
  return subscribe(runtime, version, () => listener())
}
