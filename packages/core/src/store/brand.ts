import { isObject } from '../data/kinds.js'
import type { AnyStore } from '../model/types/index.js'

/**
 * Any object with a Duetto store under this key counts as a store: hooks, scopes and pipelines
 * read state from the store there, and take `actions` from the object itself.
 */
export const STORE: unique symbol = Symbol()

/** The key under which a store from `ctx.deps` gives the store that it guards. */
export const GUARDED: unique symbol = Symbol()

/** Whether a value is a store, or stands for one through `STORE`. */
export function isStore(value: unknown): value is AnyStore {
  return isObject(value) && STORE in value
}

/** A store that leaves a run, as its result or as another store's need, is itself again. */
export function unguard<T>(value: T): T {
  return (isStore(value) && (value as { [GUARDED]?: T })[GUARDED]) || value
}
