import type { Dictionary } from '../data/kinds.js'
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
export function statusAt(store: AnyStore, path: string): ThunkStatus {
  const { root } = runtimeOf(store)
  const status = path
    .split('.')
    .reduce<unknown>((at, key) => (at as Dictionary | undefined)?.[key], root.status)
  if (typeof (status as Dictionary | undefined)?.stage === 'string') return status as ThunkStatus
  throw new DuettoError(root.name, `There is no thunk "${path}". Check the name.`)
}
