// What is known of the results of computed values, so that no reader has to search them.
import type { ReadonlySignal } from '@preact/signals-core'
import { valuesOf } from '../../data/copy.js'
import { MAP, OBJECT, isObject, kindOf, type Kind } from '../../data/kinds.js'
import { getterAt } from '../tree/getters.js'
import { CachedMark, isLive, isLoose, isSnapshot } from '../tree/identity.js'
import { transaction } from '../write/undo-log.js'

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

/** What a result holds, at any depth. */
export interface Contents {
  hasLookups?: boolean
  /** Whether it may hold state objects. */
  hasState?: boolean
  translations?: Map<object, ReadonlySignal<unknown>> | undefined
}

/** The containers in computed results that are too large to search at every read. */
export const largeResults = new WeakMap<object, Contents>()

const LARGE = 32
const MAX_DEPTH = 100

/** A result with more slots than this is searched only when someone needs to know what it holds. */
const DEFER_FROM = 1000
const MAX_DEFERRED = 100

let lookups = 0
let states = 0

/** Counts the look-ups that were met, so a selector can tell whether it had one in hand. */
export const lookupsMet = {
  get count(): number {
    searchDeferred()
    return lookups
  },
}

/** The name of a key that holds a component, whose identity matters. */
const COMPONENT = /^[A-Z][a-z]/

function markFunction(value: object, kind: number): void {
  lookups++
  if (kinds.has(value) && kind !== PURE) return
  const isClass = kind && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false
  kinds.set(value, isClass ? PASSED : kind)
}

/**
 * Marks a function, or those directly in an object, but for classes, components, handlers and refs.
 * @param isBorrowed Asked of each function that is new here: whether it is to stay as it is.
 */
export function markLookups(
  value: unknown,
  kind: number,
  isBorrowed?: (member: object, key?: string) => boolean,
): void {
  searchDeferred()
  if (typeof value === 'function') {
    markFunction(value, !kinds.has(value) && isBorrowed?.(value) ? PASSED : kind)
  } else if (isLoose(value) && kindOf(value) === OBJECT && !largeResults.has(value)) {
    for (const key in value) {
      const member = value[key as never]
      if (typeof member !== 'function' || kinds.get(member) === PASSED) continue
      if (/^on[A-Z]|^ref$/.test(key) || COMPONENT.test(key)) continue
      markFunction(member, !kinds.has(member) && isBorrowed?.(member, key) ? PASSED : kind)
    }
  }
}

const deferred = new Set<WeakRef<Result>>()

/** Call before asking what is known of an object or a function that may come from a result. */
export function searchDeferred(): void {
  if (!deferred.size) return
  const results = [...deferred]
  deferred.clear()
  for (const result of results) result.deref()?.search(Infinity)
}

/** The latest result of a computed value. It is searched once, for all of its readers. */
export class Result {
  private value: unknown
  private isCached = true
  private hasLookups = false
  private ref: WeakRef<Result> | undefined

  /** @param isCached False if it may hold data that the running action assigned. */
  set(value: unknown, isCached: boolean): void {
    this.value = value
    this.isCached = isCached
    // Some edge runtimes have no WeakRef.
    if (this.search(transaction.tree || !globalThis.WeakRef ? Infinity : DEFER_FROM)) return
    if (deferred.size > MAX_DEFERRED) searchDeferred()
    deferred.add((this.ref ??= new WeakRef(this)))
  }

  /** Returns whether it came to the end within `limit` slots. */
  search(limit: number): boolean {
    const before = lookups
    const isDone = markResult(this.value, this.isCached, limit) <= limit
    this.hasLookups = lookups !== before
    return isDone
  }

  noteRead(): void {
    if (this.hasLookups) lookups++
  }
}

/** Marks a result's look-ups and containers. Returns its number of slots, and stops past `limit`. */
export function markResult(result: unknown, isCached = true, limit = Infinity): number {
  if (typeof result === 'function') markFunction(result, PURE)
  if (Object(result) !== result) return 0
  const ancestors: unknown[] = []

  function visit(value: unknown, key = ''): number {
    if (typeof value === 'function' && !COMPONENT.test(key)) markFunction(value, NESTED)
    if (!isObject(value) || isSnapshot(value)) return 1
    if (isLive(value)) return (states++, 1)
    const kind = kindOf(value)
    if (!kind) return 1
    const known = largeResults.get(value)
    if (known?.hasLookups) lookups++
    if (!known && ancestors.length < MAX_DEPTH && !ancestors.includes(value)) {
      return 1 + search(value, kind)
    }
    if (!known || known.hasState) states++
    return 1 + (known ? (CachedMark.sizeOf(value) ?? LARGE) : 0)
  }

  function search(container: object, kind: Kind): number {
    const lookupsBefore = lookups
    const statesBefore = states
    let size = 0
    ancestors.push(container)
    if (isRows(container)) {
      size = (container as unknown[]).length
      states++
    } else if (kind === OBJECT) {
      for (const key in container) {
        // A getter is its reader's to run.
        if (getterAt(container, key)) states++
        else if ((size += visit(container[key as never], key)) > limit) return size
      }
    } else {
      if (kind === MAP && [...(container as Map<unknown, unknown>).keys()].some(isLive)) states++
      for (const child of valuesOf(container, kind)) if ((size += visit(child)) > limit) return size
    }
    ancestors.pop()
    if (isCached) CachedMark.set(container, size)
    if (size >= LARGE) {
      largeResults.set(container, {
        hasLookups: lookups !== lookupsBefore,
        hasState: states !== statesBefore,
      })
    }
    return size
  }

  return visit(result)
}

/** A long list that begins and ends with state objects is taken for a list of them. */
function isRows(container: object): boolean {
  const list = container as unknown[]
  return Array.isArray(list) && list.length >= LARGE && isLive(list[0]) && isLive(list.at(-1))
}
