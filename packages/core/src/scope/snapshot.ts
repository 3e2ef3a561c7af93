import { batch, untracked } from '@preact/signals-core'
import { isObject, type Dictionary } from '../data/kinds.js'
import { own } from '../data/records.js'
import { DuettoError } from '../errors.js'
import { announceKeys, load, reconcileKeys } from '../store/load.js'
import type { Runtime } from '../store/runtime.js'
import type { ScopeSnapshot } from './types.js'

export function checkSnapshot(snapshot: unknown, what: string): void {
  if (isObject(snapshot) && Object.values(snapshot).every(isObject)) return
  throw new DuettoError(
    'scope',
    `${what} must hold an object per model name. Pass a snapshot, or deserialize(text).`,
  )
}

/** The state that a snapshot has for a model. */
export function partOf(snapshot: ScopeSnapshot | undefined, name: string): Dictionary | undefined {
  return snapshot && (own(snapshot, name) as Dictionary | undefined)
}

/**
 * Each store loads in a transaction of its own, so one that refuses holds up no other.
 * @param reports Whether the first refusal, too, goes to `onError` instead of the caller.
 */
export function loadSnapshot(stores: Runtime[], snapshot: ScopeSnapshot, reports?: boolean): void {
  checkSnapshot(snapshot, 'A load')
  const refusals: unknown[] = []
  function lands(runtime: Runtime): boolean {
    const { root, name } = runtime
    const state = partOf(snapshot, name)
    try {
      if (state) load(runtime, root, () => reconcileKeys(root, state))
      return true
    } catch (error) {
      if (reports || refusals.length) runtime.report(error, 'load')
      else refusals.push(error)
      return false
    }
  }
  batch(() =>
    untracked(() => {
      // Plug-ins hear when all have loaded, since one may go on to read the stores that it needs.
      for (const { root, name } of stores.filter(lands)) announceKeys(root, partOf(snapshot, name))
    }),
  )
  if (refusals.length) throw refusals[0]
}
