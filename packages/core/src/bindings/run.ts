import { computed, signal, type ReadonlySignal } from '@preact/signals-core'
import { track } from '../state/read/tracking.js'
import { untrack } from '../state/read/untrack.js'
import { Failure, unwrap } from '../state/read/watch.js'

const NONE: unknown[] = []

let showsSources: boolean | undefined

function sourcesOf(source: ReadonlySignal<unknown>): unknown {
  source.peek()
  return (source as { s?: unknown }).s
}

/**
 * False only if a computed surely read no signal, and so needs no subscription. preact shows that
 * in a field that its own adapters use, which is tried out before it is trusted.
 */
export function hasSources(source: ReadonlySignal<unknown>): boolean {
  showsSources ??= !!sourcesOf(computed(() => signal(0).value)) && !sourcesOf(computed(() => 0))
  return !showsSources || !!(source as { s?: unknown }).s
}

/** Something that a run can read, and that is no preact signal: a prop, or a framework's signal. */
export interface Input<Context = never> {
  /** Whether a read would still give `value`. */
  holds(value: unknown, context: Context): boolean
}

/** Runs code whose reads are no concern of the run, effect or selector that called it. */
export function unnoted<T>(body: () => T): T {
  const outer = Run.current
  Run.current = undefined
  try {
    return untrack(body)
  } finally {
    Run.current = outer
  }
}

/**
 * One run of a function, and whether what it read is still the same. It never runs the function
 * again by itself, so its owner decides when and in which order that happens.
 */
export class Run<Context = void> {
  /** The run whose function is running. */
  declare static current: Run<never> | undefined
  /** What the function returned, or a `Failure`. */
  outcome: unknown
  /** Each input that was read, followed by its value. */
  inputs: unknown[] = NONE
  /** Whether it works out data for a render. Other runs read the stores themselves. */
  declare isShown?: boolean
  private signal: ReadonlySignal<boolean> | undefined

  /** @param owner Whose reads it notes: a pipeline's instance, or a framework's computation. */
  constructor(readonly owner?: object | null) {}

  take(read: () => unknown): this {
    let pending: typeof read | undefined = read
    const outer = Run.current
    const source = computed(() => {
      if (!pending) return false
      try {
        this.outcome = track(pending)
      } catch (error) {
        this.outcome = new Failure(error)
      }
      pending = undefined
      return true
    })
    Run.current = this
    try {
      source.peek()
    } finally {
      Run.current = outer
    }
    if (hasSources(source)) this.signal = source
    return this
  }

  note(input: Input<Context>, value: unknown): void {
    const { inputs } = this
    // A list of one is made to size, as there may be one for each row on the page.
    if (inputs === NONE) this.inputs = [input, value]
    else if (inputs[inputs.length - 2] !== input) inputs.push(input, value)
  }

  /** What the function returned. If it threw, so does this. */
  result(): unknown {
    return unwrap(this.outcome)
  }

  /** Whether it read any preact signal, and so needs a subscription. */
  get readsSignals(): boolean {
    return !!this.signal
  }

  /** Whether a signal that it read has changed. */
  isStale(): boolean {
    return this.signal?.peek() === false
  }

  /** The opposite. Inside a preact effect, this also subscribes. */
  isFresh(): boolean {
    return this.signal?.value !== false
  }

  /** Whether its signals and its inputs are all as they were. */
  holds(context: Context): boolean {
    const { inputs } = this
    if (this.isStale()) return false
    for (let at = 0; at < inputs.length; at += 2) {
      if (!(inputs[at] as Input<Context>).holds(inputs[at + 1], context)) return false
    }
    return true
  }
}
