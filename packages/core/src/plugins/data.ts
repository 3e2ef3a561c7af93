import type { PluginHost } from '../model/types/index.js'
import { reconcile } from '../state/reconcile.js'
import { snapshotOf } from '../state/snapshot.js'
import { shallowEqual } from '../state/values.js'

export type Data = Record<string, unknown>

/** The host of a plug-in that works on any state. */
export type Host = PluginHost<Data>

/** Whether the store treats a value as a plain object: not an instance, and not `opaque`. */
export function isData(value: unknown): value is Data {
  return typeof value === 'object' && !!value && shallowEqual(value, { ...value })
}

/** Whether the store treats a value as an array. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && shallowEqual(value, [...value])
}

/** Reads a key that may be named like a member of `Object.prototype`. */
export function own(data: Data, key: string): unknown {
  return Object.hasOwn(data, key) ? data[key] : undefined
}

export function keysOfAll(...all: Data[]): string[] {
  return [...new Set(all.flatMap((data) => Object.keys(data)))]
}

export function filterKeys(data: Data, keep: (key: string) => boolean): Data {
  return Object.fromEntries(Object.entries(data).filter(([key]) => keep(key)))
}

/** Deep equality, in which the order of keys counts. Shared parts are not visited. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b)
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]))
  }
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return sameData([...a], [...b])
  }
  return isData(a) && isData(b) && sameData(Object.entries(a), Object.entries(b))
}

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

/** A deep copy of what the store would copy. Everything else is held by reference. */
export function copyData(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value)
  if (value instanceof Date) return value.constructor === Date ? new Date(value) : value
  if (value instanceof Set) return value.constructor === Set ? new Set(value) : value
  if (value instanceof Map && value.constructor === Map) {
    const copy = new Map()
    copies.set(value, copy)
    for (const [key, child] of value) copy.set(key, copyData(child, copies))
    return copy
  }
  if (!isData(value) && !isList(value)) return value
  const copy = (isList(value) ? [...value] : { ...value }) as Data
  copies.set(value, copy)
  for (const key of Object.keys(copy)) copy[key] = copyData(copy[key], copies)
  return copy
}
