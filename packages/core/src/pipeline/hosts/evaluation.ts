import { sameItems } from '../../data/equality.js'
import { Reading } from './reading.js'

/** Where a read went: one of these, or the depth of a layer of props. */
export const FIELD = -1
export const DERIVATION = -2

/** The keys that stand for a layer's list of keys, and for the ref among the fields. */
export const KEY_LIST = -1
export const REF = -2

/** The props and fields of one render. */
export interface Inputs {
  readonly instance: object
  readonly hydrating: boolean
  /** What a read gives: a value, or a `Failure`. */
  outcomeAt(place: number, key: string | number): unknown
}

/** The evaluation whose function is running. */
export let evaluating: Evaluation | undefined

/** Runs `run` with its reads of props and fields credited to `evaluation`, or to nobody. */
export function onBehalfOf<T>(evaluation: Evaluation | undefined, run: () => T): T {
  const outer = evaluating
  evaluating = evaluation
  try {
    return run()
  } finally {
    evaluating = outer
  }
}

/**
 * One run of a derived value or an effect, for a framework whose props are no signals. It notes
 * the props and fields that it read, so a later render can tell whether it still holds. Renders
 * share it and never redo it, so one that is thrown away leaves nothing behind.
 */
export class Evaluation<Source extends Inputs = Inputs> extends Reading {
  /** Place, key and outcome of each read, in a flat list because there are many instances. */
  private readonly reads: unknown[] = []
  /** Set when it must run again whatever it read. */
  expired = false
  /** Set once its outcome is known to hold no look-up function. */
  isPlain = false
  /** Whether it read a derived value. Nothing else can change within one render. */
  readsDerived = false

  /** @param inputs The last render that it held for. A function that it returned reads from there. */
  constructor(public inputs: Source) {
    super()
  }

  note(place: number, key: string | number, outcome: unknown): void {
    const { reads } = this
    for (let at = 0; at < reads.length; at += 3) {
      if (reads[at + 1] === key && reads[at] === place) return
    }
    reads.push(place, key, outcome)
  }

  holdsFor(inputs: Source): boolean {
    // Not `isFresh`: whoever asks depends on this outcome, not on the state behind it.
    if (this.expired || this.isStale()) return false
    if (inputs === this.inputs && !this.readsDerived) return true
    const { reads } = this
    for (let at = 0; at < reads.length; at += 3) {
      const key = reads[at + 1] as string | number
      const now = inputs.outcomeAt(reads[at] as number, key)
      const then = reads[at + 2]
      if (key === KEY_LIST ? !sameItems(now as [], then as []) : !Object.is(now, then)) return false
    }
    this.inputs = inputs
    return true
  }
}
