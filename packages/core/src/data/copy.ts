import { ARRAY, MAP, OBJECT, SET, isDate, kindOf, type Dictionary, type Kind } from './kinds.js'

/** Assigns like `target[key] = value`, except that `__proto__` is an ordinary key. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (target as Dictionary)[key] = value
  else Object.defineProperty(target, key, property(value))
}

export function property(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true }
}

export type Convert = (value: unknown, key: unknown) => unknown

/** Copies one level of a plain container. An object without a prototype stays without. */
export function shallowCopy(source: object, kind: Kind): object {
  if (kind === ARRAY) return [...(source as unknown[])]
  if (kind === SET) return new Set(source as Set<unknown>)
  if (kind === MAP) return new Map(source as Map<unknown, unknown>)
  return Object.getPrototypeOf(source) ? { ...source } : Object.assign(Object.create(null), source)
}

/** Copies one level of a plain container, passing each value through `convert`. */
export function mapValues(source: object, kind: Kind, convert: Convert): object {
  if (kind === ARRAY) return (source as unknown[]).map(convert)
  return convertValues(shallowCopy(source, kind), kind, convert)
}

function convertValues(target: object, kind: Kind, convert: Convert): object {
  if (kind === MAP) {
    const map = target as Map<unknown, unknown>
    map.forEach((value, key) => map.set(key, convert(value, key)))
  } else if (kind !== SET) {
    const record = target as Dictionary
    for (const key of Object.keys(record)) record[key] = convert(record[key], key)
  }
  return target
}

/** What a plain container holds, one level deep. */
export function valuesOf(container: object, kind: Kind): Iterable<unknown> {
  return kind === OBJECT ? Object.values(container) : (container as unknown[]).values()
}

/** Gives a plain container the contents of another, in their order. */
export function overwrite(target: object, source: object, kind: Kind): void {
  if (kind === ARRAY) {
    ;(target as unknown[]).length = (source as unknown[]).length
    Object.assign(target, source)
  } else if (kind === OBJECT) {
    for (const key of Reflect.ownKeys(target)) {
      if ({}.propertyIsEnumerable.call(target, key)) delete (target as Dictionary)[key]
    }
    for (const key of Reflect.ownKeys(source)) setOwn(target, key, (source as Dictionary)[key])
  } else {
    const collection = target as Map<unknown, unknown> & Set<unknown>
    collection.clear()
    ;(source as Map<unknown, unknown>).forEach((value, key) =>
      kind === SET ? collection.add(key) : collection.set(key, value),
    )
  }
}

/** A deep copy of what the store would copy. Everything else is held by reference. */
export function copyData(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (copies.has(value)) return copies.get(value)
  if (isDate(value)) return new Date(value)
  const kind = kindOf(value)
  if (!kind) return value
  const copy = shallowCopy(value as object, kind)
  copies.set(value, copy)
  return convertValues(copy, kind, (child) => copyData(child, copies))
}
