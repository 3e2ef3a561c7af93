import { overwrite, setOwn } from '../../data/copy.js'
import { sameContents, sameItems } from '../../data/equality.js'
import { ARRAY, MAP, OBJECT, SET, kindOf, type Dictionary } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import type { View } from '../read/view.js'
import { snapshotOf } from '../snapshot/snapshot.js'
import { handlerOf } from '../tree/identity.js'
import { MAX_DEPTH } from '../tree/node.js'

/**
 * Merges fresh data into a draft in place. Rows with the same `key` keep their identity, and only
 * what differs counts as changed. Rows without that key are matched by position.
 *
 * @example
 * refreshed(s, rows: Row[]) { reconcile(s.rows, rows) }
 */
export function reconcile<T extends object>(draft: T, next: NoInfer<T>, key: string = 'id'): void {
  const handler = handlerOf(draft) as View | undefined
  handler?.allowWrite('*')
  if (!kindOf(draft) || kindOf(draft) !== kindOf(next)) {
    throw new DuettoError(
      handler?.node.tree.name ?? 'reconcile',
      'reconcile() needs two arrays, plain objects, Maps or Sets.',
      advice('Assign any other value.'),
    )
  }
  // `next` may hold parts of the draft, which must not change while they are being read.
  mergeInto(draft, snapshotOf(next), key, 0)
}

/** Returns what belongs in the slot: `current`, brought up to date, or else `next`. */
function mergeInto(current: unknown, next: unknown, key: string, depth: number): unknown {
  const kind = kindOf(current)
  if (!kind || kind !== kindOf(next) || depth > MAX_DEPTH) return next
  const merge = (old: unknown, fresh: unknown): unknown =>
    idOf(old, key) === idOf(fresh, key) ? mergeInto(old, fresh, key, depth + 1) : fresh

  if (kind === ARRAY) mergeRows(current as unknown[], next as unknown[], key, merge)
  if (kind === OBJECT) mergeObject(current as Dictionary, next as Dictionary, merge)
  if (kind === MAP) mergeMap(current as Map<unknown, unknown>, next as Map<unknown, unknown>, merge)
  if (kind === SET && !sameContents(current, next))
    overwrite(current as object, next as object, kind)
  return current
}

type Merge = (old: unknown, fresh: unknown) => unknown

function idOf(row: unknown, key: string): unknown {
  return kindOf(row) === OBJECT ? (row as Dictionary)[key] : undefined
}

function mergeRows(rows: unknown[], next: unknown[], key: string, merge: Merge): void {
  const before = rows.slice()
  const byId = new Map<unknown, unknown[]>()
  for (const row of before) {
    const id = idOf(row, key)
    if (id !== undefined) byId.get(id)?.push(row) ?? byId.set(id, [row])
  }
  next.forEach((fresh, index) => {
    const id = idOf(fresh, key)
    const row = merge(id === undefined ? before[index] : byId.get(id)?.shift(), fresh)
    if (index >= before.length || row !== before[index]) rows[index] = row
  })
  rows.length = next.length
}

function mergeObject(target: Dictionary, next: Dictionary, merge: Merge): void {
  const handler = handlerOf(target)
  for (const name of Object.keys(target)) if (!Object.hasOwn(next, name)) delete target[name]
  for (const name of Object.keys(next)) {
    if (handler?.node.model?.computed.has(name)) continue
    const had = Object.hasOwn(target, name)
    const value = had ? merge(target[name], next[name]) : next[name]
    if (!had || !Object.is(value, target[name])) setOwn(target, name, value)
  }
  // A model's keys keep their order, since a mounted model cannot be deleted.
  if (!handler?.node.model) reorder(target, Object.keys(next))
}

function reorder(target: Dictionary, names: string[]): void {
  const present = Object.keys(target)
  const first = names.findIndex((name, index) => name !== present[index])
  for (const name of first < 0 ? [] : names.slice(first)) {
    const value = target[name]
    delete target[name]
    setOwn(target, name, value)
  }
}

function mergeMap(target: Map<unknown, unknown>, next: Map<unknown, unknown>, merge: Merge): void {
  const merged = Array.from(next, ([name, fresh]) => [name, merge(target.get(name), fresh)])
  if (!sameItems([...target.keys()], [...next.keys()])) target.clear()
  for (const [name, value] of merged) {
    if (!target.has(name) || target.get(name) !== value) target.set(name, value)
  }
}
