import { DuettoError } from '../../errors.js'

export const MAX_DEPTH = 100
/** A loop that branches through thunks grows wide long before it grows deep. */
const MAX_REPEATS = 10_000
/** How many microtasks a cascade outlives its last link. */
const GRACE = 100

/** The listeners and effects that led to the code now running. */
interface Cascade {
  /** The oldest first. */
  readonly links: readonly string[]
  /** What all branches from one first link share. */
  readonly origin: { readonly burst: number; repeats: number; reported?: boolean }
  /** The last link is one too many. It may look, and find that it is done, but not write. */
  readonly overrun: boolean
}

/** Runs code as part of a cascade that began earlier. */
export type Resume = <T>(run: () => T) => T

let cascade: Cascade | undefined
/** The latest links. Effects run side by side, so their loops show only here. */
let recent: string[] = []
/** Numbers the stretches in which links follow each other with no real wait between them. */
let burst = 0
let grace = 0

/** Counts microtasks, not time: any real wait outlasts them, however short, throttled or faked. */
async function extendBurst(): Promise<void> {
  const counting = grace
  grace = GRACE
  if (counting) return
  for (; grace; grace--) await undefined
  burst++
  recent = []
}

function within<T>(inner: Cascade, run: () => T): T {
  const outer = cascade
  cascade = inner
  try {
    return run()
  } finally {
    cascade = outer
  }
}

/** Runs a listener or an effect as the next link of the cascade. */
export function react<T>(name: string, run: () => T): T {
  const { links = [], origin = { burst, repeats: 0 } } = (cascade ?? {}) as Partial<Cascade>
  const overrun =
    links.length >= MAX_DEPTH || (links.includes(name) && ++origin.repeats > MAX_REPEATS)
  if (recent.push(name) > 6) recent.shift()
  if (grace < GRACE) void extendBurst()
  return within({ links: [...links, name], origin, overrun }, run)
}

/**
 * Keeps the present cascade for code that goes on after an `await`. A loop that never really waits
 * would freeze the page, so it counts as a runaway; one that waits is polling.
 */
export function carryCascade(): Resume {
  const cause = cascade
  return (run) => (!cascade && cause?.origin.burst === burst ? within(cause, run) : run())
}

/** Whether to drop a call as part of a runaway. Its first such call throws, so one report tells of it. */
export function isRunaway(model: string, type: string): boolean {
  if (!cascade?.overrun) return false
  const { origin } = cascade
  if (origin.reported) return true
  origin.reported = true
  origin.repeats = Infinity
  throw runaway(model, type)
}

/** preact counts the rounds of effects itself, and throws a bare error after the hundredth. */
export function nameRunaway(model: string, type: string, error: unknown): unknown {
  return (error as Error | undefined)?.message === 'Cycle detected' ? runaway(model, type) : error
}

export function runaway(model: string, type: string): DuettoError {
  return new DuettoError(
    model,
    `Listeners and effects trigger each other more than ${MAX_DEPTH} deep, or branch without end: ${[...recent, type].join(' → ')}. Add a condition that ends the loop.`,
  )
}
