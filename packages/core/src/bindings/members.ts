import { computed } from '@preact/signals-core'
import { setOwn } from '../data/copy.js'
import { ARRAY, OBJECT, isObject, kindOf, type Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import { setterName } from '../model/definition.js'
import type { AnyStore, ThunkStatus } from '../model/types/index.js'
import { untrack } from '../state/read/untrack.js'
import { watch } from '../state/read/watch.js'
import { snapshotOf } from '../state/snapshot/snapshot.js'
import { runtimeOf } from '../store/source.js'

/** A state key, or the keys and indexes that lead into the state. */
type Field = string | readonly (string | number)[]
type Setter = (value: unknown) => void

/** Reads a field, for `useField`. A missing step on the way gives `undefined`. */
export function valueAt(state: object, field: Field): unknown {
  return [field].flat().reduce<unknown>((at, key) => (at as Dictionary | undefined)?.[key], state)
}

/** The setter of a field, for `useField`. A path is set by one call of its first key's setter. */
export function setterOf(store: AnyStore, field: Field): Setter {
  const path = [field].flat().map(String)
  let slice = runtimeOf(store).root
  while (path.length > 1 && slice.mounts.has(path[0]!)) slice = slice.mounts.get(path.shift()!)!
  const [key = '', ...rest] = path
  const setter = slice.actions[setterName(key)] as Setter
  if (typeof setter !== 'function') {
    throw new DuettoError(
      slice.name,
      `"${key}" has no setter. Name a state key, or use a selector.`,
    )
  }
  if (!rest.length) return setter

  /** Gives `target` with the value at the end of the path: itself, or with `copies`, a copy. */
  function write(target: unknown, depth: number, value: unknown, copies: boolean): unknown {
    if (depth === path.length) {
      const next = typeof value === 'function' ? value(target) : value
      // As with a setter, an updater may edit an object in place and return nothing.
      return next === undefined && next !== value && isObject(target) ? target : next
    }
    const kind = kindOf(target)
    if (kind !== OBJECT && kind !== ARRAY) {
      throw new DuettoError(
        slice.name,
        `"${path.join('.')}" cannot be set, as "${path.slice(0, depth).join('.')}" is no plain object or array. Set that first.`,
      )
    }
    const step = path[depth]!
    const parent = (copies ? Object.assign(kind === ARRAY ? [] : {}, target) : target) as Dictionary
    const child = Object.hasOwn(parent, step) ? parent[step] : undefined
    const next = write(child, depth + 1, value, copies)
    if (next !== child) setOwn(parent, step, next)
    return parent
  }

  return (value) => {
    // An action that replaced the setter expects a whole value, and knows nothing of updaters.
    const replaced = slice.definition.parts.some((part) => part.key === setterName(key))
    if (!replaced) return setter((draft: unknown) => write(draft, 1, value, false))
    setter(untrack(() => write(snapshotOf(valueAt(slice.state, key)), 1, value, true)))
  }
}

/** Reads the status of a thunk by its dotted path, or that of one of its keys, for `useStatus`. */
export function statusAt(store: AnyStore, path: string, key?: unknown): ThunkStatus {
  return runtimeOf(store).root.statusOf(path, key) as ThunkStatus
}

/** A reactive number in the form of `useSyncExternalStore`. `read` is never cached. */
export function numberReader(read: () => number): {
  readonly get: () => number
  readonly subscribe: (notify: () => void) => () => void
} {
  return { get: read, subscribe: (notify) => watch(computed(read), notify) }
}
