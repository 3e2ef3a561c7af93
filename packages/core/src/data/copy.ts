import { ARRAY, MAP, SET, type Dictionary, type Kind } from './kinds.js'
import { isData, isList, type Data } from './records.js'

/** Assigns like `target[key] = value`, except that `__proto__` is an ordinary key. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (target as Dictionary)[key] = value
  else Object.defineProperty(target, key, property(value))
}

export function property(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true }
}

export type Convert = (value: unknown, key: unknown) => unknown

/** Copies one level of a plain container, passing each value through `convert`. */
export function mapValues(source: object, kind: Kind, convert: Convert): object {
  if (kind === ARRAY) return (source as unknown[]).map(convert)
  if (kind === SET) return new Set(source as Set<unknown>)
  if (kind === MAP) {
    return new Map(Array.from(source as Map<unknown, unknown>, ([k, v]) => [k, convert(v, k)]))
  }
  const copy: Dictionary = { ...source }
  for (const key of Object.keys(copy)) copy[key] = convert(copy[key], key)
  return copy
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
