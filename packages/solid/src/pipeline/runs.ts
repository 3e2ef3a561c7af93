import { Reading } from 'duetto/adapter'
import { createReaction, getOwner, runWithOwner, untrack, type Owner } from 'solid-js'
import { afterRender, createCell, isSolid1 } from '../compat.js'
import { follow } from '../mirror.js'
import { createValue, surfaceErrors } from './compat.js'

// Solid hears of a change late: Solid 2 at its next flush, and either version after a `batch`. That
// suits the view, but handlers and effects must see their own writes. So each run notes what it
// read, and can tell at any time whether it still holds.

/** The owner under which the next two hold. A computation that runs meanwhile is not part of them. */
let current: Owner | null = null
/** The run whose function is running. */
let running: Run | undefined
/** Whether a handler or an effect is running. */
let acting = false

function within<T>(run: Run | undefined, isActing: boolean, body: () => T): T {
  const outer = current
  const outerRun = running
  const wasActing = acting
  current = getOwner()
  running = run
  acting = isActing
  try {
    return body()
  } finally {
    current = outer
    running = outerRun
    acting = wasActing
  }
}

/** Runs a handler: it sees current values, and nobody follows what it reads. */
export function act<T>(handler: () => T): T {
  return within(undefined, true, handler)
}

/** One run of a derived value or an effect. */
class Run extends Reading {
  /** The derived values that it read, and as what. */
  seen: Map<Derivation, unknown> | undefined
  /** Whether it may have read inside a state object, of which only Solid then knows. */
  isPartial = false

  static of(body: () => unknown, isActing: boolean): Run {
    const run = new Run()
    return within(run, isActing, () => run.take(body))
  }

  holds(): boolean {
    if (this.isStale()) return false
    for (const [derivation, outcome] of this.seen ?? []) {
      if (!Object.is(derivation.latest().outcome, outcome)) return false
    }
    return true
  }

  /** Makes Solid's current computation run again when this run may no longer hold. */
  watch(): void {
    follow(() => this.isFresh())
    this.seen?.forEach((_, derivation) => derivation.memo())
  }
}

/** A derived value: a memo for the view, and always current for handlers and effects. */
export class Derivation {
  readonly memo: () => unknown
  private run!: Run

  constructor(private readonly compute: () => unknown) {
    this.memo = createValue(() => {
      const run = (this.run = Run.of(compute, false))
      follow(() => run.isFresh())
      return run.result()
    })
    surfaceErrors(this.memo)
  }

  read(): unknown {
    const owner = getOwner()
    const reader = owner === current ? running : undefined
    if (owner && !(acting && owner === current)) {
      const value = this.memo()
      if (reader) {
        ;(reader.seen ??= new Map()).set(this, value)
        reader.isPartial ||= Object(value) === value
      }
      return value
    }
    const run = this.latest()
    if (reader) (reader.seen ??= new Map()).set(this, run.outcome)
    return run.result()
  }

  latest(): Run {
    // Solid 1 catches up with its own signals when it is asked.
    untrack(this.memo)
    if (this.run.isPartial || !this.run.holds()) {
      // With no owner, it is the run that follows state objects.
      this.run = runWithOwner(null, () => Run.of(this.compute, true))!
    }
    return this.run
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
    this.track(() => void (run ??= this.last = Run.of(this.body, true)))
    return run!.result()
  }

  watch(): void {
    this.last?.watch()
  }
}

/** Runs effects after rendering, and whenever one is due. Returns the function that wakes them. */
export function schedule(effects: { jobs: EffectJob[]; flush(): boolean }): () => void {
  const [woken, wake] = createCell(undefined)
  const [ran, noteRun] = createCell(undefined)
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
