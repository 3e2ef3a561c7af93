import { DuettoError } from '../errors.js'
import { setterName } from '../model/definition.js'
import type { AnyStore, ThunkStatus } from '../model/types/index.js'
import { runtimeOf } from '../store/source.js'

/** The setter of a state key, for `useField`. */
export function setterOf(store: AnyStore, key: string): (value: unknown) => void {
  const { root } = runtimeOf(store)
  const setter = root.actions[setterName(key)]
  if (typeof setter === 'function') return setter as (value: unknown) => void
  throw new DuettoError(root.name, `"${key}" has no setter. Name a state key, or use a selector.`)
}

/** Reads the status of a thunk by its dotted path, for `useStatus`. */
export function statusAt(store: AnyStore, path: string, key?: unknown): ThunkStatus {
  return runtimeOf(store).root.statusOf(path, key) as ThunkStatus
}
