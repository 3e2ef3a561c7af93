import { ARRAY, OBJECT, isDate, kindOf, symbolsOf, type Dictionary } from './kinds.js'

type Same = (a: unknown, b: unknown) => boolean

export function sameItems(
  a: readonly unknown[],
  b: readonly unknown[],
  same: Same = Object.is,
): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) {
    if (a[index] === b[index] && a[index] !== 0) continue
    if (!same(a[index], b[index])) return false
  }
  return true
}

/**
 * Compares plain objects and arrays one level deep, whatever the order of their keys, and all else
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

/** The default comparison of selections: `shallowEqual`, except that the order of keys counts. */
export function sameSelected(a: unknown, b: unknown): boolean {
  return kindOf(a) > ARRAY ? a === b : sameContents(a, b)
}

/** Whether two plain containers have the same keys in the same order, with values that are `same`. */
export function sameContents(a: unknown, b: unknown, same: Same = Object.is): boolean {
  if (Object.is(a, b)) return true
  const kind = kindOf(a)
  if (!kind || kind !== kindOf(b)) return false
  if (kind === ARRAY) return sameItems(a as unknown[], b as unknown[], same)
  if (kind !== OBJECT) {
    const [left, right] = [a, b] as Map<unknown, unknown>[]
    return (
      sameItems([...left!.keys()], [...right!.keys()], same) &&
      sameItems([...left!.values()], [...right!.values()], same)
    )
  }
  const sameAt = (keysOf: (data: object) => PropertyKey[]): boolean => {
    const keys = keysOf(a as object)
    return (
      sameItems(keys, keysOf(b as object)) &&
      keys.every((key) => same((a as Dictionary)[key], (b as Dictionary)[key]))
    )
  }
  // Symbols are slow to list, and most differences show without them.
  return sameAt(Object.keys) && sameAt(copiedSymbols)
}

/** The symbol keys that a spread copies. */
function copiedSymbols(data: object): symbol[] {
  return symbolsOf(data).filter((key) => ({}).propertyIsEnumerable.call(data, key))
}

export function sameDate(a: unknown, b: unknown): boolean {
  return isDate(a) && isDate(b) && Object.is(+a, +b)
}

/** Deep equality, in which the order of keys counts. Shared parts are not visited. */
export function sameData(a: unknown, b: unknown): boolean {
  return sameContents(a, b, sameData) || sameDate(a, b)
}
