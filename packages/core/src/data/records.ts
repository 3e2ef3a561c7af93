import { ARRAY, OBJECT, kindOf } from './kinds.js'

export type Data = Record<string, unknown>

/** Whether the store treats a value as a plain object: not an instance, and not `opaque`. */
export function isData(value: unknown): value is Data {
  return kindOf(value) === OBJECT
}

/** Whether the store treats a value as an array. */
export function isList(value: unknown): value is unknown[] {
  return kindOf(value) === ARRAY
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
