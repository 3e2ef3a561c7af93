import { computed, type ReadonlySignal } from '@preact/signals-core'
import { mapValues } from '../../data/copy.js'
import { sameItems } from '../../data/equality.js'
import { MAP, OBJECT, SET, isObject, kindOf, type Kind } from '../../data/kinds.js'
import { handlerOf, isSnapshot } from '../tree/identity.js'
import type { Node } from '../tree/node.js'
import { transaction } from '../write/undo-log.js'
import { largeResults, lookupKind, searchDeferred, type Lookup } from './results.js'
import { track } from './tracking.js'

/** How to replace the live things inside a result. What has no entry stays as it is. */
export interface Translation {
  state?(node: Node): unknown
  lookup?(call: Lookup): Lookup
  /** Earlier translations, so that a container that has not changed keeps its identity. */
  readonly cache?: WeakMap<object, object> | undefined
}

function contentsOf(container: object, kind: Kind): unknown[] {
  if (kind === OBJECT) return Object.entries(container).flat()
  return kind === MAP ? [...(container as Map<unknown, unknown>)].flat() : [...(container as [])]
}

/**
 * Replaces state objects and look-ups anywhere in the result of a selector or a computed value.
 * A container with neither inside is returned as it is.
 */
export function translate(value: unknown, to: Translation, ancestors?: object[]): unknown {
  if (!ancestors) searchDeferred()
  if (typeof value !== 'object' || !value) {
    const isLookup = typeof value === 'function' && to.lookup && lookupKind(value)
    return isLookup ? to.lookup!(value as Lookup) : value
  }
  const node = handlerOf(value)?.node
  if (node) return to.state ? to.state(node) : value
  if (!kindOf(value) || isSnapshot(value) || ancestors?.includes(value)) return value

  const large = largeResults.get(value)
  if (large && !(to.state && large.hasState) && !(to.lookup && large.hasLookups)) return value
  const isShared = large && to.state && to.cache && !transaction.tree
  if (!isShared || ancestors?.some((each) => largeResults.has(each))) {
    return translateContents(value, to, ancestors)
  }
  // All readers share one translation, which is redone only when the state inside it changes.
  const shared = (large.translations ??= new Map<object, ReadonlySignal<unknown>>())
  if (!shared.has(to)) {
    shared.set(
      to,
      computed(() => track(() => translateContents(value, to))),
    )
  }
  return shared.get(to)!.value
}

/** Like `mapValues`, but a Set's members, and state objects among a Map's keys, are converted too. */
export function mapContents(container: object, convert: (value: unknown) => unknown): object {
  const kind = kindOf(container)
  if (kind < MAP) return mapValues(container, kind, convert)
  if (kind === SET) return new Set(Array.from(container as Set<unknown>, convert))
  const entries = [...(container as Map<unknown, unknown>)]
  return new Map(
    entries.map(([key, value]) => [handlerOf(key) ? convert(key) : key, convert(value)]),
  )
}

/** Whether a plain object holds only primitives, and functions that are no look-ups. */
function isFlat(record: object): boolean {
  for (const key in record) {
    const member: unknown = record[key as never]
    if (typeof member === 'function' ? lookupKind(member) : isObject(member)) return false
  }
  return true
}

function translateContents(value: object, to: Translation, ancestors?: object[]): object {
  const kind = kindOf(value)
  if (kind === OBJECT && isFlat(value)) return value
  const path = [...(ancestors ?? []), value]
  let replaced = false
  const convert = (child: unknown): unknown => {
    const result = translate(child, to, path)
    replaced ||= !Object.is(result, child)
    return result
  }
  const copy = mapContents(value, convert)
  if (!replaced) return value
  if (!to.cache) return copy

  const earlier = to.cache.get(value)
  if (earlier && sameItems(contentsOf(earlier, kind), contentsOf(copy, kind))) return earlier
  to.cache.set(value, copy)
  const large = largeResults.get(value)
  if (large) largeResults.set(copy, { ...large, translations: undefined })
  return copy
}
