import { property } from '../../core/src/data/copy.js'
import { sameContents, sameDate } from '../../core/src/data/equality.js'
import { isData, type Data } from '../../core/src/data/records.js'

/** The keys that lead from the root of a model to one of its parts. */
export type Path = readonly string[]

/** The value at a path, or `undefined` where the path breaks off. */
export function valueAt(root: unknown, path: Path): unknown {
  let value = root
  for (const key of path) value = (value as Data | undefined)?.[key]
  return value
}

/** Assigns an own property, also where `=` would not: `__proto__`, or a function's `name`. */
export function put(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, property(value))
}

/** Gives `target` the keys of `source`, and no others. */
export function rewrite(target: object, source: Data): void {
  for (const key of Object.keys(target)) if (!(key in source)) Reflect.deleteProperty(target, key)
  for (const [key, value] of Object.entries(source)) put(target, key, value)
}

/** A copy of `root` with another value at a path, sharing everything else. */
export function withValueAt(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value
  const parent = isData(root) ? root : {}
  return { ...parent, [key]: withValueAt(parent[key], rest, value) }
}

/** Compares objects, arrays, maps, sets and dates by content, in order, and all else by identity. */
export function deepEqual(a: unknown, b: unknown, depth = 0): boolean {
  // A computed value may link back to itself; "different" is always a safe answer.
  if (depth > 50) return Object.is(a, b)
  return sameContents(a, b, (x, y) => deepEqual(x, y, depth + 1)) || sameDate(a, b)
}
