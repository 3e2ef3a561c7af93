import { Run } from 'duetto/adapter'
import { createReaction, getOwner, runWithOwner, untrack, type Owner } from 'solid-js'
import { afterRender, createValueSignal, isSolid1 } from '../compat.js'
import { binding } from '../binding.js'
import { createValue, surfaceErrors } from './compat.js'

// Solid hears of a change late: Solid 2 at its next flush, and either version after a `batch`. That
// suits the view, but handlers and effects must see their own writes. So each run notes what it
// read, and can tell at any time whether it still holds.

/** The owner under which a handler or an effect is running. */
let actor: Owner | null = null

/** Runs a handler or an effect: it sees current values. */
export function act<T>(body: () => T): T {
  const outer = actor
  actor = getOwner()
  try {
    return body()
  } finally {
    actor = outer
  }
}

/** A value that is one of Solid's for the view, and always current for handlers and effects. */
abstract class Field {
  abstract readonly tracked: () => unknown
  abstract current(): unknown

  get value(): unknown {
    const owner = getOwner()
    const run = Run.current
    const isOwn = run?.owner === owner
    const isTracked = owner && (isOwn || owner !== actor)
    const value = isTracked ? this.tracked() : this.current()
    if (isOwn || !isTracked) run?.note(this, value)
    return value
  }

  holds(value: unknown): boolean {
    try {
      return Object.is(this.current(), value)
    } catch {
      return false
    }
  }
}

/** A value that a stage keeps for each instance. */
export class Variable extends Field {
  readonly tracked: () => unknown
  private readonly changed: () => void

  constructor(private latest: unknown) {
    super()
    ;[this.tracked, this.changed] = binding().signal(() => this.latest)
  }

  current(): unknown {
    return this.latest
  }

  override get value(): unknown {
    return super.value
  }

  override set value(next: unknown) {
    this.latest = next
    this.changed()
  }
}

/** A derived value: one memo, over stores that Solid tracks. */
export class Derivation extends Field {
  readonly tracked: () => unknown
  private run!: Run

  constructor(private readonly compute: () => unknown) {
    super()
    this.tracked = createValue(() => {
      const run = (this.run = new Run(getOwner()).take(compute))
      // Only for a store or a preact signal that it closes over.
      if (run.readsSignals) binding().watch(run)
      return run.result()
    })
    surfaceErrors(this.tracked)
  }

  current(): unknown {
    // Solid 1 catches up with its own signals when it is asked.
    untrack(this.tracked)
    // With no owner, stores are read as they are now.
    if (!this.run.holds()) this.run = runWithOwner(null, () => new Run(null).take(this.compute))!
    return this.run.result()
  }
}

/** An effect. It never runs by itself: `wake` asks its host to run all that are due, in order. */
export class EffectJob {
  private last: Run | undefined
  private heard = false
  private readonly track: (body: () => void) => void

  constructor(
    private readonly body: () => unknown,
    wake: () => void,
  ) {
    this.track = createReaction(() => {
      this.heard = true
      wake()
    })
  }

  isDue(): boolean {
    return this.heard || !this.last?.holds()
  }

  run(): unknown {
    let run: Run | undefined
    this.heard = false
    // Solid 2 calls this function again before it reacts.
    this.track(() => void (run ??= this.last = act(() => new Run().take(this.body))))
    return run!.result()
  }

  /** Makes Solid's current computation run again when the effect may be due. */
  watch(): void {
    if (!this.last) return
    binding().watch(this.last)
    for (const input of this.last.inputs) if (input instanceof Field) input.tracked()
  }
}

/** Runs effects after rendering, and whenever one is due. Returns the function that wakes them. */
export function schedule(effects: { jobs: EffectJob[]; flush(): boolean }): () => void {
  const [woken, wake] = createValueSignal(undefined)
  const [ran, noteRun] = createValueSignal(undefined)
  let failure: [error: unknown] | undefined
  afterRender(woken, () => {
    try {
      if (effects.flush()) {
        failure = undefined
        noteRun(undefined)
      }
    } catch (error) {
      failure = [error]
      noteRun(undefined)
      throw error
    }
    // Solid 2 takes a quiet run for a recovery, and would put its boundary's fallback away.
    if (failure && !isSolid1()) throw failure[0]
  })
  // A step ahead of the flush, as the reactions are, so that it finds all that one change made due.
  afterRender(() => (ran(), effects.jobs.forEach((job) => job.watch()), undefined), wake)
  return () => wake(undefined)
}
