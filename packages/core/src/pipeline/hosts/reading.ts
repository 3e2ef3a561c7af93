import { computed, type ReadonlySignal } from '@preact/signals-core'
import { track } from '../../state/read/tracking.js'
import { Failure, unwrap } from '../../state/read/watch.js'

/**
 * One run of a function, and whether the state that it read is still the same. It never runs the
 * function again by itself, so the host decides when and in which order that happens.
 */
export class Reading {
  /** What the function returned, or a `Failure`. */
  outcome: unknown
  private signal: ReadonlySignal<boolean> | undefined

  take(read: () => unknown): this {
    let pending: typeof read | undefined = read
    this.signal = computed(() => {
      if (!pending) return false
      const run = pending
      pending = undefined
      try {
        this.outcome = track(run)
      } catch (error) {
        this.outcome = new Failure(error)
      }
      return true
    })
    this.signal.peek()
    return this
  }

  /** What the function returned. If it threw, so does this. */
  result(): unknown {
    return unwrap(this.outcome)
  }

  isStale(): boolean {
    return !this.signal!.peek()
  }

  /** Inside a preact effect, this also subscribes. */
  isFresh(): boolean {
    return this.signal!.value
  }
}
