import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals-core'
import { isObject } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import type { Derived } from '../tree/node.js'
import { markCached } from '../write/assigned.js'
import { transaction, uncommitted } from '../write/undo-log.js'
import { lookupsMet, markResult } from './results.js'
import { track } from './tracking.js'

/** How many computed values are being worked out, one inside the other. */
let nesting = 0

/** A lazy, cached value that is current even in the middle of an action. */
export class Computed implements Derived {
  /** A signal, so that hot reload can swap the formula under its readers. */
  readonly formula: Signal<() => unknown>
  readonly committed: ReadonlySignal<unknown>
  private running = false
  private hasLookups = false
  private interim: { revision: number; value: unknown } | undefined

  constructor(
    private readonly model: string,
    private readonly key: string,
    formula: () => unknown,
  ) {
    this.formula = signal(formula)
    this.committed = computed(() => track(() => this.evaluate()))
  }

  read(): unknown {
    if (this.running) {
      throw new DuettoError(this.model, `The computed "${this.key}" reads itself. Break the cycle.`)
    }
    const value = transaction.writes.length ? this.readInterim() : this.committed.value
    if (this.hasLookups) lookupsMet.count++
    return value
  }

  /** The signals know nothing of the running action's writes, so this goes around them. */
  private readInterim(): unknown {
    void uncommitted.value
    // An assigned object can be edited unseen, so nothing is kept from one read to the next.
    if (transaction.structural && !nesting) transaction.revision++
    if (this.interim?.revision !== transaction.revision) {
      if (!this.interim) transaction.cleanups.push(() => (this.interim = undefined))
      const value = this.evaluate()
      this.interim = { revision: transaction.revision, value }
    }
    return this.interim.value
  }

  private evaluate(): unknown {
    this.running = true
    nesting++
    try {
      const value = this.formula.value()
      this.hasLookups = markResult(value)
      if (isObject(value)) markCached(value)
      return value
    } finally {
      this.running = false
      nesting--
    }
  }
}
