import { ARRAY, OBJECT, kindOf, type Dictionary } from './kinds.js'
import { isData } from './records.js'

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) {
    if (!Object.is(a[index], b[index])) return false
  }
  return true
}

/**
 * The default comparison of selector results: plain objects and arrays one level deep, all else
 * by `Object.is`.
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  const kind = kindOf(a)
  if ((kind !== OBJECT && kind !== ARRAY) || kind !== kindOf(b)) return false
  if (kind === ARRAY) return sameItems(a as unknown[], b as unknown[])
  const [left, right] = [a as Dictionary, b as Dictionary]
  const keys = Object.keys(left)
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && Object.is(left[key], right[key]))
  )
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
