// The results of computed values are shared by all readers, so no action may leave one edited.
import { sameContents } from '../../../data/equality.js'
import {
  NESTED,
  lookupKind,
  markLookups,
  markResult,
  searchDeferred,
  type Lookup,
} from '../../read/results.js'
import { mapContents } from '../../read/translate.js'
import { toKey, viewOf } from '../../read/view.js'
import { CachedMark, handlerOf, isLoose } from '../../tree/identity.js'
import type { Node } from '../../tree/node.js'
import { LARGE, guardCached, resultBackups } from './backup.js'
import { overlay } from './overlay.js'
import { undoable } from '../savepoint.js'
import { transaction } from '../undo-log.js'

/** Gives the draft of a node, if the running action may write to it. */
export type ToDraft = (node: Node | undefined) => object | undefined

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
      return overlay(container, convert, () => mapContents(container, convert))
    }
    const fresh = mapContents(resultBackups.get(container) ?? container, convert)
    if (!sameContents(fresh, container)) return fresh
    if (size === undefined) return undoable(container)
    guardCached(container)
    return container
  }

  return convert(result)
}
