// What is known of the results of computed values, so that no reader has to search them.
import type { ReadonlySignal } from '@preact/signals-core'
import { OBJECT, kindOf } from '../../data/kinds.js'
import { getterAt } from '../tree/getters.js'
import { CachedMark, handlerOf, isLoose } from '../tree/identity.js'

/** A function that reads state when it is called. A view follows what its calls read. */
export type Lookup = (...args: unknown[]) => unknown

/** No look-up, wherever it turns up: a function that its owner passed in. */
export const PASSED = 0
/** From a `derive` stage. It may be a callback, so only its caller ever calls it. */
export const DERIVED = 1
/** Inside a computed result, or returned by a look-up. Only its caller calls it, with live arguments. */
export const NESTED = 2
/** The very result of a computed value. It is pure, so a call may be cached and repeated. */
export const PURE = 3

const kinds = new WeakMap<object, number>()

export function lookupKind(call: object): number | undefined {
  return kinds.get(call)
}

/** The key under which React's state gives `(read, ...args) => read(liveState, ...args)`, as a look-up. */
export const FOLLOW: unique symbol = Symbol()

interface LargeResult {
  readonly hasLookups: boolean
  translations?: Map<object, ReadonlySignal<unknown>>
}

/** The containers in computed results that are too large to search at every read. */
export const largeResults = new WeakMap<object, LargeResult>()

const LARGE = 32
const MAX_DEPTH = 100

/** Counts the look-ups that were met, so a selector can tell whether it had one in hand. */
export const lookupsMet = { count: 0 }

/** The values of a container's data. A getter is its reader's to run. */
function valuesOf(container: object): unknown[] {
  if (Array.isArray(container)) return container
  if (kindOf(container) !== OBJECT) return [...(container as Set<unknown>).values()]
  const values: unknown[] = []
  for (const key in container) if (!getterAt(container, key)) values.push(container[key as never])
  return values
}

/** Marks a function, or those directly in an object, but for event handlers and refs. */
export function markLookups(value: unknown, kind: number): void {
  if (typeof value === 'function') {
    lookupsMet.count++
    if (!kinds.has(value) || kind === PURE) kinds.set(value, kind)
  } else if (isLoose(value) && kindOf(value) === OBJECT && !largeResults.has(value)) {
    for (const key in value) {
      const member = value[key as never]
      if (typeof member === 'function' && !/^on[A-Z]|^ref$/.test(key)) markLookups(member, kind)
    }
  }
}

/** Searches the result of a computed value once. Returns whether it holds look-ups. */
export function markResult(result: unknown, isCached = true): boolean {
  const { count } = lookupsMet
  if (typeof result === 'function') markLookups(result, PURE)
  else if (isLoose(result)) search(result, [], isCached)
  return count !== lookupsMet.count
}

/** Returns how many values it visited. */
function search(container: object, ancestors: object[], isCached: boolean): number {
  const { count } = lookupsMet
  let size = 0
  if (isRows(container)) {
    size = (container as unknown[]).length
  } else if (ancestors.length < MAX_DEPTH) {
    ancestors.push(container)
    for (const child of valuesOf(container)) {
      size++
      if (typeof child === 'function') markLookups(child, NESTED)
      if (!isLoose(child) || ancestors.includes(child)) continue
      const known = largeResults.get(child)
      size += known ? (CachedMark.sizeOf(child) ?? LARGE) : search(child, ancestors, isCached)
      if (known?.hasLookups) lookupsMet.count++
    }
    ancestors.pop()
  }
  if (isCached) CachedMark.set(container, size)
  if (size >= LARGE) largeResults.set(container, { hasLookups: count !== lookupsMet.count })
  return size
}

/** A long list that begins and ends with state objects is taken for a list of them. */
function isRows(container: object): boolean {
  const list = container as unknown[]
  return (
    Array.isArray(list) && list.length >= LARGE && !!handlerOf(list[0]) && !!handlerOf(list.at(-1))
  )
}
