import { sameItems } from '../../../data/equality.js'
import { ARRAY, MAP, OBJECT, kindOf, type Dictionary } from '../../../data/kinds.js'
import { keysOfAll } from '../../../data/records.js'
import { reconcile } from '../../../state/write/reconcile.js'
import { nodeBehind } from '../../row-keys.js'

type Entries = Map<unknown, unknown>

/** Writes what differs between two snapshots into a draft, and leaves the rest of it as it is. */
export function carryOver(draft: Dictionary, before: Dictionary, after: Dictionary): void {
  for (const key of keysOfAll(before, after)) {
    if (!Object.hasOwn(after, key)) delete draft[key]
    else if (!Object.hasOwn(before, key)) draft[key] = after[key]
    // What the draft lacks is withheld, and so are its edits.
    else if (before[key] !== after[key] && Object.hasOwn(draft, key))
      draft[key] = carried(draft[key], before[key], after[key])
  }
}

/** Returns what belongs in a slot: `present`, edited, or else `next`. */
function carried(present: unknown, old: unknown, next: unknown): unknown {
  if (old === next) return present
  const kind = kindOf(next)
  if (kind !== kindOf(old) || kind !== kindOf(present)) return next
  if (kind === OBJECT) carryOver(present as Dictionary, old as Dictionary, next as Dictionary)
  else if (kind === ARRAY) carryRows(present as unknown[], old as unknown[], next as unknown[])
  else if (kind === MAP) carryEntries(present as Entries, old as Entries, next as Entries)
  else return next
  return present
}

function carryEntries(draft: Entries, before: Entries, after: Entries): void {
  for (const key of before.keys()) if (!after.has(key)) draft.delete(key)
  for (const [key, next] of after) {
    if (!before.has(key)) draft.set(key, next)
    else if (draft.has(key)) draft.set(key, carried(draft.get(key), before.get(key), next))
  }
}

function byKey(rows: unknown[]): Entries {
  return new Map(rows.map((row) => [(row as Dictionary | null)?.id ?? nodeBehind(row) ?? row, row]))
}

function carryRows(rows: unknown[], old: unknown[], next: unknown[]): void {
  const [shown, before, after] = [byKey(rows), byKey(old), byKey(next)]
  if (shown.size + before.size + after.size < rows.length + old.length + next.length)
    return reconcile(rows, next)
  const keysIn = (a: Entries, b: Entries): unknown[] => [...a.keys()].filter((key) => b.has(key))
  // The draft keeps its own order, unless the change itself moved rows.
  const isMoved = !sameItems(keysIn(before, after), keysIn(after, before))
  const order = keysIn(after, shown).values()
  const result: unknown[] = []
  for (let key of shown.keys()) {
    if (isMoved && after.has(key)) key = order.next().value
    const row = shown.get(key)
    if (!before.has(key)) result.push(row)
    else if (after.has(key)) result.push(carried(row, before.get(key), after.get(key)))
  }
  let index = 0
  let following = keysIn(after, before).length
  for (const [key, row] of after) {
    if (before.has(key)) following--
    // Rows that were added at the end stay there, whatever the draft has before them.
    else if (!shown.has(key)) result.splice(following ? index : result.length, 0, row)
    index++
  }
  result.forEach((row, at) => (rows[at] = row))
  rows.length = result.length
}
