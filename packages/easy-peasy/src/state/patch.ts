// Repeats a change of the state in a native draft, so that rows keep their identity there.
import { sameItems } from '../../../core/src/data/equality.js'
import { ARRAY, SET, kindOf, type Kind } from '../../../core/src/data/kinds.js'
import type { Slice } from '../model/blueprint.js'
import {
  deleteKey,
  getKey,
  hasKey,
  keysOf,
  replaceObjects,
  setKey,
  shallowCopy,
} from './containers.js'
import { isIntact, receiptOf } from './stored.js'

/** The most items that are spread into one call. */
const CHUNK = 10_000

/** What stays the same while actions change a container. */
function identityOf(value: unknown): unknown {
  return (kindOf(value) && receiptOf(value)?.lineage) || value
}

function patch(
  holder: object,
  kind: Kind,
  key: unknown,
  before: unknown,
  next: unknown,
  slice?: Slice,
): void {
  if (Object.is(before, next)) return
  const inner = kindOf(next)
  const [from, to] = [before as object, next as object]
  // What was edited in place no longer tells what the draft holds.
  if (!inner || inner === SET || inner !== kindOf(before) || !isIntact(from, inner)) {
    return setKey(holder, kind, key, next)
  }
  const draft = getKey(holder, kind, key) as object
  const isKept = slice || identityOf(before) === identityOf(next)
  if (isKept && inner === ARRAY) patchItems(draft as unknown[], from as unknown[], to as unknown[])
  else if (isKept && keepsOrder(from, to, inner)) patchKeys(draft, from, to, inner, slice)
  else setKey(holder, kind, key, slice?.derives ? next : rebuilt(draft, from, to, inner))
}

function keepsOrder(before: object, next: object, kind: Kind): boolean {
  const kept = keysOf(before, kind).filter((key) => hasKey(next, kind, key))
  return sameItems(kept, keysOf(next, kind).slice(0, kept.length))
}

export function patchKeys(
  draft: object,
  before: object,
  next: object,
  kind: Kind,
  slice?: Slice,
): void {
  for (const key of keysOf(before, kind)) if (!hasKey(next, kind, key)) deleteKey(draft, kind, key)
  for (const key of keysOf(next, kind)) {
    const value = getKey(next, kind, key)
    const child = slice?.children.get(key as string)
    if (hasKey(before, kind, key)) patch(draft, kind, key, getKey(before, kind, key), value, child)
    else setKey(draft, kind, key, value)
  }
}

/** A new container, such as a spread or `filter` makes, with the parts that it took from the old. */
function rebuilt(draft: object, before: object, next: object, kind: Kind): object {
  if (kind === ARRAY)
    return movedItems(draft as unknown[], before as unknown[], next as unknown[], 0)
  const copy = shallowCopy(next, kind)
  replaceObjects(copy, kind, (part, key) => {
    const old = getKey(before, kind, key)
    if (!kindOf(part) || (!Array.isArray(part) && identityOf(old) !== identityOf(part))) return part
    patch(draft, kind, key, old, part)
    return getKey(draft, kind, key)
  })
  return copy
}

/** @param start Where in the draft the items of `before` begin. */
function movedItems(
  draft: unknown[],
  before: unknown[],
  next: unknown[],
  start: number,
): unknown[] {
  const places = new Map<unknown, number>()
  before.forEach((old, at) => kindOf(old) && places.set(identityOf(old), at))
  return next.map((item) => {
    const at = places.get(identityOf(item))
    if (at === undefined || !kindOf(item)) return item
    places.delete(identityOf(item))
    patch(draft, ARRAY, start + at, before[at], item)
    return draft[start + at]
  })
}

function patchItems(draft: unknown[], before: unknown[], next: unknown[]): void {
  const follows = (from: number, to: number): boolean => {
    const [old, item] = [before[from], next[to]]
    if (Object.is(old, item)) return true
    if (!kindOf(old) || !kindOf(item) || identityOf(old) !== identityOf(item)) return false
    patch(draft, ARRAY, from, old, item)
    return true
  }
  let [start, from, to] = [0, before.length, next.length]
  while (start < from && start < to && follows(start, start)) start++
  while (start < from && start < to && follows(from - 1, to - 1)) [from, to] = [from - 1, to - 1]

  const items = movedItems(draft, before.slice(start, from), next.slice(start, to), start)
  if (from > start) draft.splice(start, from - start)
  for (let done = 0; done < items.length; done += CHUNK) {
    draft.splice(start + done, 0, ...items.slice(done, done + CHUNK))
  }
}
