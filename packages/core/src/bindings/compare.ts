import { sameSelected } from '../data/equality.js'
import { largeResults } from '../state/read/results.js'
import { isLive, isSnapshot } from '../state/tree/identity.js'

const verdicts = new WeakMap<object, WeakMap<object, boolean>>()

/** `sameSelected`, worked out once for two large computed results, however many views ask. */
function sameResult(a: unknown, b: unknown): boolean {
  if (typeof b !== 'object') return Object.is(a, b)
  if (!largeResults.has(a as object) || !largeResults.has(b!)) return sameSelected(a, b)
  const known = verdicts.get(b!) ?? new WeakMap()
  if (!known.has(a as object)) verdicts.set(b!, known.set(a as object, sameSelected(a, b)))
  return known.get(a as object)!
}

/**
 * How a render compares results by default. Two snapshots differ even if they look alike, since
 * only the current one stands for its object when it is passed to an action.
 */
export function sameForRender(a: unknown, b: unknown): boolean {
  return isSnapshot(b) ? a === b : sameResult(a, b)
}

/**
 * Compares selections that keep their state objects live: plain objects and arrays one level deep,
 * with key order, and a live object by its identity, whatever it holds.
 */
export function sameSelection(a: unknown, b: unknown): boolean {
  return isLive(a) || isLive(b) ? a === b : sameResult(a, b)
}

/** Any other argument of a look-up may be edited after the call, which could then not be repeated. */
export function isImmutable(argument: unknown): boolean {
  return Object(argument) !== argument || isSnapshot(argument) || isLive(argument)
}
