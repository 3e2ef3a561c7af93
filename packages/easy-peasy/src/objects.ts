/** A plain object of state, or of a model. */
export type Data = Record<string, unknown>

/** The keys that lead from the root of a model to one of its parts. */
export type Path = readonly string[]

export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  // A JSX element looks plain, but does not survive a copy.
  return (!prototype || !Object.getPrototypeOf(prototype)) && !('$$typeof' in value)
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** The value at a path, or `undefined` where the path breaks off. */
export function valueAt(root: unknown, path: Path): unknown {
  let value = root
  for (const key of path) value = (value as Data | undefined)?.[key]
  return value
}

/** Assigns an own property, also where `=` would not: `__proto__`, or a function's `name`. */
export function put(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  })
}

/** Gives `target` the keys of `source`, and no others. */
export function rewrite(target: object, source: Data): void {
  for (const key of Object.keys(target)) if (!(key in source)) Reflect.deleteProperty(target, key)
  for (const [key, value] of Object.entries(source)) put(target, key, value)
}

/** A copy of `root` with another value at a path, sharing everything else. */
export function withValueAt(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value
  const parent = isPlainObject(root) ? root : {}
  return { ...parent, [key]: withValueAt(parent[key], rest, value) }
}

/** Whether two lists hold identical items. */
export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
}

/** A copy that is safe to change: objects, arrays, maps, sets and dates, at any depth. */
export function deepCopy<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(deepCopy) as Value
  if (value instanceof Date) return new Date(value) as Value
  if (value instanceof Set) return new Set(value) as Value
  if (value instanceof Map) return new Map([...value].map(([k, v]) => [k, deepCopy(v)])) as Value
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, deepCopy(v)])) as Value
}

/** Compares objects, arrays, maps, sets and dates by content, in order, and all else by identity. */
export function deepEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true
  // A computed value may link back to itself; "different" is always a safe answer.
  if (depth > 50) return false
  const equal = (x: unknown, y: unknown): boolean => deepEqual(x, y, depth + 1)
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && [...a].every((item, index) => equal(item, b[index]))
  }
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime()
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return equal([...a], [...b])
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false
  const keys = Object.keys(a)
  return sameItems(keys, Object.keys(b)) && keys.every((key) => equal(a[key], b[key]))
}
