import { sameData } from './equality.js'
import { ARRAY, LEAF, MAP, OBJECT, SET, kindOf, type Kind } from './kinds.js'
import { entriesOf, idOf, isRows, type Entries } from './merge-entries.js'
import { mergeOrder } from './merge-order.js'
import { foldRuns } from './merge-runs.js'
import { isList, type Data } from './records.js'

/** One of the two changed versions. */
export type Side = 'ours' | 'theirs'

/** The outcome of a three-way merge. */
export interface Merged<Value> {
  readonly value: Value
  /** Where the sides disagreed. A step is a key, a row's `id`, or an index in the base's list. */
  readonly conflicts: unknown[][]
}

/** Stands for the value of a key that a version lacks. */
const ABSENT = /* @__PURE__ */ Symbol()

/**
 * Combines two versions of plain data that both come from `base`, and changes none of the three.
 *
 * Records and maps go by key, sets by member, rows by `id`, and other lists by content and
 * position. A change that both sides made counts once. Where both insert at one place, theirs
 * come first. Parts that a side shares with the base are not visited.
 *
 * @param winner Whose change stays in a conflict.
 */
export function merge<Value>(
  base: Value,
  ours: Value,
  theirs: Value,
  winner: Side = 'ours',
): Merged<Value> {
  const conflicts: unknown[][] = []
  const path: unknown[] = []

  function mergeValue(old: unknown, our: unknown, their: unknown): unknown {
    if (Object.is(old, their) || Object.is(our, their)) return our
    if (Object.is(old, our)) return their
    const kind = kindOf(our)
    if (kind !== LEAF && kind === kindOf(their) && !areRivals(our, their)) {
      const folded = kind === ARRAY && isList(old) && foldRuns(old, our as [], their as [])
      if (folded) return folded.unfold(mergeContainer(kind, ...folded.lists) as [])
      if (kind === kindOf(old)) return mergeContainer(kind, old as object, our!, their!)
      // Both made the container, as with `byDay[day] ??= []`.
      if (old === ABSENT || old === undefined) return mergeContainer(kind, undefined, our!, their!)
    }
    if (sameData(old, their) || sameData(our, their)) return our
    if (sameData(old, our)) return their
    conflicts.push([...path])
    return winner === 'ours' ? our : their
  }

  function mergeContainer(kind: Kind, old: object | undefined, our: object, their: object): object {
    const byId = kind === ARRAY && [old ?? [], our, their].every(isRows)
    const sides = entriesOf(kind, byId, old, our, their)
    const [before, left, right] = sides
    const values: Entries = new Map()
    for (const key of new Set([...left.keys(), ...right.keys()])) {
      const [a, b, c] = [at(before, key), at(left, key), at(right, key)]
      // In a list without ids, a value that took another's place is an insert, not an edit of it.
      const replaced = kind === ARRAY && !byId && (b === ABSENT ? c : c === ABSENT ? b : a)
      const isInsert =
        kind === ARRAY && !byId && kindOf(replaced) === LEAF && !sameData(a, replaced)
      path.push(key)
      const value = isInsert ? replaced : mergeValue(a, b, c)
      path.pop()
      if (value !== ABSENT) values.set(key, value)
    }
    const keys = mergeOrder(before, left, right, winner === 'ours', (key) => {
      if (kind === ARRAY && values.has(key)) conflicts.push([...path, key])
    }).filter((key) => values.has(key))

    if (holds(left, keys, values)) return our
    if (holds(right, keys, values)) return their
    if (kind === ARRAY) return keys.map((key) => values.get(key))
    if (kind === SET) return new Set(keys.map((key) => values.get(key)))
    const pairs = keys.map((key) => [sides[3].get(key) ?? key, values.get(key)] as const)
    return kind === MAP ? new Map(pairs) : (Object.fromEntries(pairs) as Data)
  }

  return { value: mergeValue(base, ours, theirs) as Value, conflicts }
}

/** Two different rows in one place. A mix of their fields would be neither. */
function areRivals(ours: unknown, theirs: unknown): boolean {
  if (kindOf(ours) !== OBJECT) return false
  const [left, right] = [idOf(ours), idOf(theirs)]
  return left !== undefined && right !== undefined && left !== right
}

function at(entries: Entries, key: unknown): unknown {
  return entries.has(key) ? entries.get(key) : ABSENT
}

/** Whether a side already is the result, and so can keep its identity. */
function holds(side: Entries, keys: unknown[], values: Entries): boolean {
  if (side.size !== keys.length) return false
  let index = 0
  for (const [key, value] of side) {
    if (!Object.is(key, keys[index++]) || !Object.is(value, values.get(key))) return false
  }
  return true
}
