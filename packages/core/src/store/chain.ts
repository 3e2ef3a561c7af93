import { DuettoError } from '../errors.js'

const MAX_CHAIN = 100

/** The listeners, effects and subscribers that led to the code now running, oldest first. */
export type Chain = readonly string[]

const NONE: Chain = []

let chain = NONE
/** Set once a runaway is refused, so that its other branches stop as well. */
let refused = false
/** The latest reactions. Effects run side by side, so their loops show only here. */
const recent: string[] = []

export function currentChain(): Chain {
  return chain
}

/** Runs code as a consequence of `cause`. */
export function continueChain<T>(cause: Chain, run: () => T): T {
  const outer = chain
  chain = cause
  try {
    return run()
  } finally {
    chain = outer
    if (!outer.length) refused = false
  }
}

/** Runs a listener or an effect as the next link of the chain. */
export function react<T>(model: string, name: string, run: () => T): T | undefined {
  if (refused) return undefined
  if (recent.push(name) > 6) recent.shift()
  if (chain.length >= MAX_CHAIN) {
    refused = true
    throw runaway(model)
  }
  return continueChain([...chain, name], run)
}

function runaway(model: string, last = ''): DuettoError {
  return new DuettoError(
    model,
    `Listeners and effects trigger each other more than ${MAX_CHAIN} deep: ${[...recent, last].join(' → ')}… Add a condition that ends the loop.`,
  )
}

/** preact counts the rounds of effects itself, and throws a bare error after the hundredth. */
export function nameRunaway(model: string, type: string, error: unknown): unknown {
  return (error as Error | undefined)?.message === 'Cycle detected' ? runaway(model, type) : error
}
