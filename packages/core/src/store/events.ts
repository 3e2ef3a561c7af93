import { untrack } from '../state/read/untrack.js'
import { transaction } from '../state/write/undo-log.js'
import { MAX_DEPTH, runaway } from './effects/cascade.js'

export type Stage = 'applied' | 'busy' | 'completed' | 'failed' | 'cancelled'

export interface Event {
  readonly type: string
  readonly stage: Stage
  readonly args: unknown[]
  readonly result?: unknown
  readonly error?: unknown
}

export type Hear = (event: Event) => void

/** A store, as far as its events go. */
export interface Emitter {
  readonly name: string
  readonly observers: Set<Hear>
  readonly listeners: Set<Hear>
  attempt(source: string, run: () => unknown): unknown
  report(error: unknown, source: string): void
}

/** What a listener waits for. */
export interface Target {
  readonly emitter: Emitter
  readonly type: string
  readonly stage: Stage
}

/** The target behind each action, thunk and thunk stage. */
export const targets = new WeakMap<object, Target>()

export type Emission = readonly [Emitter, Event]

/** Events wait here until the transaction under way has committed. */
export const held: Emission[] = []

/** The events of all stores that observers have yet to hear, in the order in which they happened. */
const unobserved: Emission[] = []
let observing = false

/**
 * Tells of events that have just happened. They take their place in the order at once, so that
 * whatever `first`, an observer or a listener then does is observed after them.
 */
export function emit(emissions: Emission[], first?: () => void): void {
  const waits = transaction.tree
  for (const emission of emissions) {
    if (waits) held.push(emission)
    else if (emission[0].observers.size) unobserved.push(emission)
  }
  first?.()
  if (waits || !emissions.length) return
  untrack(() => {
    if (!observing) observe()
    for (const [emitter, event] of emissions) tell(emitter, emitter.listeners, event, 'listener')
  })
}

function observe(): void {
  observing = true
  for (let round = 0; unobserved.length; round++) {
    const emissions = unobserved.splice(0)
    const [first, { type }] = emissions[0]!
    if (round > MAX_DEPTH) {
      first.report(runaway(first.name, type), 'observer')
      unobserved.length = 0
    } else {
      for (const [emitter, event] of emissions) tell(emitter, emitter.observers, event, 'observer')
    }
  }
  observing = false
}

export function tell<T>(
  emitter: Emitter,
  audience: Set<(news: T) => void>,
  news: T,
  source: string,
): void {
  for (const hear of Array.from(audience)) {
    if (audience.has(hear)) emitter.attempt(source, () => hear(news))
  }
}

/** An undone action never happened. A thunk that it started does run, so its events stay. */
export function dropHeld(from: number): void {
  emit(held.splice(from).filter(([, event]) => event.stage !== 'applied'))
}
