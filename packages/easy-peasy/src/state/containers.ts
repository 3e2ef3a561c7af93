// Objects, arrays, maps, sets and immerable instances, under one set of operations.
import { setOwn, shallowCopy as copyPlain } from '../../../core/src/data/copy.js'
import { sameItems } from '../../../core/src/data/equality.js'
import {
  ARRAY,
  LEAF,
  MAP,
  OBJECT,
  SET,
  containerKind,
  isDate,
  isObject,
  kindOf,
  type Dictionary,
  type Kind,
} from '../../../core/src/data/kinds.js'

/** The symbol that immer exports as `immerable`. */
const IMMERABLE = /* @__PURE__ */ Symbol.for('immer-draftable')

/** The kind of a value that an action can draft. An immerable instance counts as an object. */
export function draftKind(value: unknown): Kind {
  if (!isObject(value)) return LEAF
  return kindOf(value) || (isImmerable(value) ? OBJECT : LEAF)
}

/** Whether a value without a draft is an instance, which can change with no trace in the state. */
export function isInstance(value: object): boolean {
  return !containerKind(value) && !isDate(value) && !('$$typeof' in value)
}

function isImmerable(value: object): boolean {
  return IMMERABLE in value || IMMERABLE in Object(value.constructor)
}

/** Copies one level. An array keeps its holes, and an instance its class. */
export function shallowCopy(source: object, kind: Kind): object {
  if (kind === ARRAY) return (source as unknown[]).slice()
  const prototype: object | null = Object.getPrototypeOf(source)
  if (kind !== OBJECT || prototype === Object.prototype) return copyPlain(source, kind)
  const copy: object = Object.create(prototype)
  for (const key of Reflect.ownKeys(source)) {
    const { enumerable } = Object.getOwnPropertyDescriptor(source, key)!
    const value = (source as Dictionary)[key]
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true })
  }
  return copy
}

export function hasKey(source: object, kind: Kind, key: unknown): boolean {
  return kind === MAP ? (source as Set<unknown>).has(key) : Object.hasOwn(source, key as string)
}

export function getKey(source: object, kind: Kind, key: unknown): unknown {
  if (kind === MAP) return (source as Map<unknown, unknown>).get(key)
  return Object.hasOwn(source, key as string) ? (source as Dictionary)[key as string] : undefined
}

export function setKey(target: object, kind: Kind, key: unknown, value: unknown): void {
  if (kind === MAP) (target as Map<unknown, unknown>).set(key, value)
  else setOwn(target, key as string, value)
}

export function deleteKey(target: object, kind: Kind, key: unknown): void {
  if (kind === MAP) (target as Map<unknown, unknown>).delete(key)
  else delete (target as Dictionary)[key as string]
}

export function keysOf(source: object, kind: Kind): unknown[] {
  return kind === OBJECT ? Object.keys(source) : [...(source as Set<unknown>).keys()]
}

/** Passes each object in a container through `convert`, and puts the result in its place. */
export function replaceObjects(
  target: object,
  kind: Kind,
  convert: (value: object, key: unknown) => unknown,
): void {
  if (kind === SET) {
    const set = target as Set<unknown>
    const members = [...set].map((member) => (isObject(member) ? convert(member, member) : member))
    if (sameItems(members, [...set])) return
    set.clear()
    for (const member of members) set.add(member)
    return
  }
  if (kind === MAP) {
    const map = target as Map<unknown, unknown>
    for (const [key, value] of map) {
      const result = isObject(value) ? convert(value, key) : value
      if (!Object.is(result, value)) map.set(key, result)
    }
  } else if (kind === ARRAY) {
    const list = target as unknown[]
    for (let index = 0; index < list.length; index++) {
      const item = list[index]
      const result = isObject(item) ? convert(item, index) : item
      if (!Object.is(result, item)) list[index] = result
    }
  } else {
    // No list of keys, as this runs for every row that is stored.
    for (const key in target) {
      const value = (target as Dictionary)[key]
      if (!isObject(value) || !Object.hasOwn(target, key)) continue
      const result = convert(value, key)
      if (result !== value) setOwn(target, key, result)
    }
  }
}

/** Whether two containers of one kind have the same keys, in order, with `equal` values. */
export function sameContents(
  a: object,
  b: object,
  kind: Kind,
  equal: (a: unknown, b: unknown) => boolean = Object.is,
): boolean {
  if (kind === ARRAY) return sameItems(a as unknown[], b as unknown[], equal)
  const keys = keysOf(a, kind)
  if (!sameItems(keys, keysOf(b, kind))) return false
  return kind === SET || keys.every((key) => equal(getKey(a, kind, key), getKey(b, kind, key)))
}
