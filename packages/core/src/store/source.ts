import { isObject } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { AnyStore } from '../model/types/index.js'
import type { Runtime } from './runtime.js'

/**
 * Any object with a Duetto store under this key counts as a store: hooks, scopes and pipelines
 * read state from the store there, and take `actions` from the object itself.
 */
export const STORE: unique symbol = Symbol()

export const runtimes = new WeakMap<object, Runtime>()

/** Whether a value is a store, or stands for one through `STORE`. */
export function isStore(value: unknown): value is AnyStore {
  return isObject(value) && STORE in value
}

export function runtimeOf(store: unknown): Runtime {
  if (isStore(store)) return runtimes.get((store as unknown as { [STORE]: object })[STORE])!
  throw new DuettoError(
    'store',
    `Expected a model or a store, but got ${typeof store}. Check its import.`,
  )
}
