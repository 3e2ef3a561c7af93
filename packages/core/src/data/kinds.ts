import type { Opaque } from './readonly.js'

/** How the tree holds a value: by reference, or as one of four tracked containers. */
export type Kind = typeof LEAF | typeof OBJECT | typeof ARRAY | typeof MAP | typeof SET
export const LEAF = 0
export const OBJECT = 1
export const ARRAY = 2
export const MAP = 3
export const SET = 4

export type Dictionary<Value = unknown> = Record<PropertyKey, Value>

const opaqueValues = new WeakSet<object>()

/**
 * Marks a value to be held by reference: the store never copies, wraps or freezes it, and sees
 * only when it is replaced.
 *
 * @example
 * actions.setShapes(opaque(hugeGeoJson))
 */
export function opaque<T extends object>(value: T): Opaque<T> {
  if (isObject(value)) opaqueValues.add(value)
  return value as Opaque<T>
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === 'function'
}

export function kindOf(value: unknown): Kind {
  return isObject(value) && !opaqueValues.has(value) ? containerKind(value) : LEAF
}

/** Like `kindOf`, but also for a value marked `opaque`. */
export function containerKind(value: object): Kind {
  const prototype = Object.getPrototypeOf(value)
  // Asking what the prototype is like, not which it is, admits data from other realms.
  if (Array.isArray(prototype)) return ARRAY
  if (prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)) {
    // A JSX element looks plain, but does not survive a copy.
    return '$$typeof' in value ? LEAF : OBJECT
  }
  if (prototype === Map.prototype) return MAP
  if (prototype === Set.prototype) return SET
  // A subclass only inherits the tag, and a look-alike has a constructor of another name.
  const tag = Object.hasOwn(prototype, Symbol.toStringTag) && prototype.constructor?.name
  return tag === 'Map' ? MAP : tag === 'Set' ? SET : LEAF
}

/** A date of any realm, or of a faked clock. An instance of any other subclass is not one. */
export function isDate(value: unknown): value is Date {
  if (!isObject(value) || opaqueValues.has(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Date.prototype || (!!prototype && Object.hasOwn(prototype, 'toGMTString'))
}

/** An array index as a number, or -1 for any other key. */
export function toIndex(key: unknown): number {
  if (typeof key !== 'string' || !key || (key[0] === '0' && key !== '0')) return -1
  let index = 0
  // Digit by digit, since "1.0" and "1e3" are numbers but no indexes.
  for (let at = 0; at < key.length; at++) {
    const digit = key.charCodeAt(at) - 48
    if (digit < 0 || digit > 9) return -1
    index = index * 10 + digit
  }
  return index < 2 ** 32 - 1 ? index : -1
}

/** An object's symbol keys, which no other list of its keys includes. */
export const symbolsOf: (data: object) => symbol[] = Object.getOwnPropertySymbols
