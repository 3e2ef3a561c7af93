import { sameData } from '../data/equality.js'
import { keysOfAll, own, type Data } from '../data/records.js'
import type { PluginHost } from '../model/types/index.js'
import { snapshotOf } from '../state/snapshot/snapshot.js'
import { reconcile } from '../state/write/reconcile.js'

/** The host of a plug-in that works on any state. */
export type Host = PluginHost<Data>

/**
 * Takes a model's draft from `present` to `next`. Rows keep their identity where they can, so a
 * view keeps its DOM nodes. Keys that are in neither are left alone.
 */
export function restore(draft: Data, present: Data, next: Data): void {
  for (const key of keysOfAll(present, next)) {
    if (!Object.hasOwn(next, key)) {
      delete draft[key]
    } else if (!Object.hasOwn(present, key) || !Object.is(present[key], next[key])) {
      const slot = { value: own(draft, key) }
      reconcile(slot, { value: next[key] })
      // reconcile() puts a returning key last, and an exact result matters more than identity.
      const exact = sameData(snapshotOf(slot.value), next[key])
      if (!exact || slot.value !== draft[key] || !Object.hasOwn(draft, key)) draft[key] = next[key]
    }
  }
}

/** Whether one mount path is the other, or lies inside it. */
export function isWithin(path: readonly string[], outer: readonly string[]): boolean {
  return outer.every((key, index) => path[index] === key)
}
