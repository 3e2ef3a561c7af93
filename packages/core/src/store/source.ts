import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import { STORE, isStore } from './brand.js'
import type { Runtime } from './runtime.js'

export { STORE, isStore }

export const runtimes = new WeakMap<object, Runtime>()

export function runtimeOf(store: unknown): Runtime {
  if (isStore(store)) return runtimes.get((store as unknown as { [STORE]: object })[STORE])!
  throw new DuettoError(
    'store',
    `Expected a model or a store, but got ${typeof store}.`,
    advice('Check its import.'),
  )
}

/** The stores that a store needs. */
export function neededBy({ slices }: Runtime): Runtime[] {
  return slices.flatMap((slice) => Object.values(slice.deps).filter(isStore).map(runtimeOf))
}
