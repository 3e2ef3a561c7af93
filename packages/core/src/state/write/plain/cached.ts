// The results of computed values are shared by all readers, so no action may leave one edited.
import { mapValues } from '../../../data/copy.js'
import { sameContents } from '../../../data/equality.js'
import { MAP, SET, kindOf } from '../../../data/kinds.js'
import {
  NESTED,
  lookupKind,
  markLookups,
  markResult,
  searchDeferred,
  type Lookup,
} from '../../read/results.js'
import { toKey, viewOf } from '../../read/view.js'
import { CachedMark, handlerOf, isLive, isLoose } from '../../tree/identity.js'
import type { Node } from '../../tree/node.js'
import { backUp, restore, type Backups } from './backup.js'
import { LARGE, overlay } from './overlay.js'
import { undoable } from '../savepoint.js'
import { transaction } from '../undo-log.js'

/** Gives the draft of a node, if the running action may write to it. */
export type ToDraft = (node: Node | undefined) => object | undefined

const backups: Backups = new Map()

/** The backups that are put back when the running action ends. */
function backupsForAction(): Backups {
  if (!transaction.tree) return new Map()
  if (!backups.size) transaction.cleanups.push(() => (restore(backups), backups.clear()))
  return backups
}

/** Guards a cached result that an action gets from outside. */
export function guardCached(value: object): void {
  searchDeferred()
  if (CachedMark.sizeOf(value)! <= LARGE) backUp(value, backupsForAction())
}

/**
 * A computed result as an action sees it: with drafts for its views. A part that has none stays
 * itself, and gets its contents back when the action ends. Each read is as the formula left it.
 */
export function resultForAction(
  result: unknown,
  toDraft: ToDraft,
  call: (lookUp: () => unknown) => unknown,
): unknown {
  if (Object(result) !== result) return result
  searchDeferred()
  const converted = new Map<unknown, unknown>()

  function convert(value: unknown): unknown {
    if (typeof value === 'function' && lookupKind(value)! >= NESTED)
      return new Proxy(value as Lookup, { apply })
    const node = handlerOf(value)?.node
    if (node) return toDraft(node) ?? viewOf(node).proxy
    if (!isLoose(value)) return value
    if (!converted.has(value)) converted.set(value, value).set(value, convertContainer(value))
    return converted.get(value)
  }

  function apply(lookup: Lookup, self: unknown, args: unknown[]): unknown {
    const found = call(() => lookup.apply(self, args.map(toKey)))
    markLookups(found, NESTED)
    // A look-up may hand out parts of an index that it keeps.
    if (!transaction.structural && isLoose(found) && !CachedMark.sizeOf(found)) markResult(found)
    return resultForAction(found, toDraft, call)
  }

  function convertContainer(container: object): unknown {
    const size = CachedMark.sizeOf(container)
    if (size! > LARGE && Object.isExtensible(container)) {
      return overlay(container, convert, () => copy(container))
    }
    const fresh = copy(backups.get(container) ?? container)
    if (!sameContents(fresh, container)) return fresh
    if (size === undefined) return undoable(container)
    backUp(container, backupsForAction())
    return container
  }

  function copy(container: object): object {
    const kind = kindOf(container)
    if (kind === SET) return new Set(Array.from(container as Set<unknown>, convert))
    if (kind !== MAP) return mapValues(container, kind, convert)
    const entries = [...(container as Map<unknown, unknown>)]
    return new Map(
      entries.map(([key, value]) => [isLive(key) ? convert(key) : key, convert(value)]),
    )
  }

  return convert(result)
}
