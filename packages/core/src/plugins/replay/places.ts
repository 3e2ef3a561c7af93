import { sameData, sameItems } from '../../data/equality.js'
import { ARRAY, MAP, OBJECT, SET, kindOf } from '../../data/kinds.js'
import { idOf, isRows as areAllRows, type Entries } from '../../data/merge-entries.js'
import { commonEnds } from '../../data/merge-runs.js'
import { isList } from '../../data/records.js'

/** Places in a value: none, all of it, or some of its parts, by key, row id, index or member. */
export type Places = undefined | true | Map<unknown, Places>

/** The place that is the order of a list's rows. */
const ORDER = /* @__PURE__ */ Symbol()

/** One list is asked about many times, and no state is changed in place. */
const rowLists = /* @__PURE__ */ new WeakMap<object, boolean>()

function isRows(list: object): boolean {
  if (!rowLists.has(list)) rowLists.set(list, areAllRows(list))
  return rowLists.get(list)!
}

/** @param wanted Of a list of rows, which may be long, only these are needed. */
function partsOf(value: unknown, wanted?: { has(id: unknown): boolean }): Entries | undefined {
  const kind = kindOf(value)
  if (!kind) return undefined
  if (kind === OBJECT) return new Map(Object.entries(value!))
  if (kind !== ARRAY || !isRows(value!)) return new Map((value as Entries).entries())
  const rows = wanted ? (value as []).filter((row) => wanted.has(idOf(row))) : (value as [])
  return new Map(rows.map((row) => [idOf(row), row]))
}

/** Whether the keys of two values' parts mean the same parts. */
function areAlike(a: unknown, b: unknown): boolean {
  const kind = kindOf(a)
  if (!kind || kind !== kindOf(b) || idOf(a) !== idOf(b)) return false
  if (kind !== ARRAY) return true
  return isRows(a!) ? isRows(b!) : !isRows(b!) && (a as []).length === (b as []).length
}

/** Where two values differ, apart from the `ignored` places. Parts that they share are not visited. */
export function differences(a: unknown, b: unknown, ignored?: Places): Places {
  if (ignored === true || Object.is(a, b)) return undefined
  const [left, right] = unsharedParts(a, b) ?? []
  if (!left || !right) return sameData(a, b) ? undefined : true
  for (const [key, inner] of ignored ?? []) {
    if (inner === true) for (const parts of [left, right]) parts.delete(key)
  }
  const places = new Map<unknown, Places>()
  for (const [key, part] of left) {
    const inner = right.has(key) ? differences(part, right.get(key), ignored?.get(key)) : true
    if (inner) places.set(key, inner)
  }
  for (const key of right.keys()) if (!left.has(key)) places.set(key, true)
  const ordered = kindOf(a) === ARRAY && !ignored?.has(ORDER)
  if (ordered && !sameItems(sharedKeys(left, right), sharedKeys(right, left))) {
    places.set(ORDER, true)
  }
  return places.size ? places : undefined
}

/** The parts of two values that are alike, without most of the rows that a long list shares. */
function unsharedParts(a: unknown, b: unknown): [Entries, Entries] | undefined {
  if (isList(a) && isList(b) && idOf(a[0]) !== undefined) {
    const [start, end] = commonEnds(a, b)
    const [ours, theirs]: [unknown[], unknown[]] = [[], []]
    const pairUp = (our: unknown, their: unknown): void => {
      if (our === their || sameData(our, their)) return
      ours.push(our)
      theirs.push(their)
    }
    for (let index = 0; index < start; index++) pairUp(a[index], b[index])
    for (let back = end; back; back--) pairUp(a[a.length - back], b[b.length - back])
    for (const row of a.slice(start, a.length - end)) ours.push(row)
    for (const row of b.slice(start, b.length - end)) theirs.push(row)
    if (isRows(ours) && isRows(theirs)) return [partsOf(ours)!, partsOf(theirs)!]
  }
  return areAlike(a, b) ? [partsOf(a)!, partsOf(b)!] : undefined
}

function sharedKeys(parts: Entries, others: Entries): unknown[] {
  return [...parts.keys()].filter((key) => others.has(key))
}

/** Of the places where two values differ, the lists whose items came, went or moved. */
export function rearrangedLists(a: unknown, b: unknown, places: Places): Places {
  if (!places) return undefined
  // Whatever was replaced whole may be a list, or hold one.
  if (places === true) return kindOf(a) && kindOf(b) ? true : undefined
  const [left, right] = [partsOf(a, places), partsOf(b, places)]
  const isInBoth = (key: unknown): boolean => !!left?.has(key) && !!right?.has(key)
  if (isList(a) && ![...places.keys()].every(isInBoth)) return true
  const lists = new Map<unknown, Places>()
  for (const [key, inner] of places) {
    const found = rearrangedLists(left?.get(key), right?.get(key), inner)
    if (found) lists.set(key, found)
  }
  return lists.size ? lists : undefined
}

/** Whether one of `objects` is a part of a value, beside or on the way to one of the places. */
export function hasPartNear(value: unknown, places: Places, objects: Set<unknown>): boolean {
  if (!places || !objects.size) return false
  for (const [key, part] of partsOf(value) ?? []) {
    if (objects.has(part)) return true
    if (places !== true && hasPartNear(part, places.get(key), objects)) return true
  }
  return false
}

/** The containers directly inside some values. */
export function containersIn(values: readonly unknown[]): Set<unknown> {
  const parts = values.flatMap((value) => [...(partsOf(value)?.values() ?? [])])
  return new Set(parts.filter(kindOf))
}

/** Whether two sets of places have one in common. */
export function overlap(a: Places, b: Places): boolean {
  if (!a || !b) return false
  return a === true || b === true || [...a].some(([key, inner]) => overlap(inner, b.get(key)))
}

/** Whether a value has something at the end of a path. */
export function hasPath(value: unknown, path: readonly unknown[]): boolean {
  if (!path.length) return true
  const parts = partsOf(value, new Set([path[0]]))
  return !!parts?.has(path[0]) && hasPath(parts.get(path[0]), path.slice(1))
}

/** Whether a value has something at each of the places. */
export function hasAll(value: unknown, places: Places): boolean {
  if (!places || places === true) return true
  const parts = partsOf(value, places)
  return [...places].every(
    ([key, inner]) => key === ORDER || (parts?.has(key) && hasAll(parts.get(key), inner)),
  )
}

/**
 * `target`, with what `source` has at those of the places that exist in both.
 * @param arranging Rows also take the positions that they have in `source`.
 */
export function graft<Value>(
  target: Value,
  source: Value,
  places: Places,
  arranging = false,
): Value {
  if (places === true) return source
  if (!places || !areAlike(target, source)) return target
  if (isList(target) && isRows(target))
    return graftRows(target, source as [], places, arranging) as Value
  const [parts, others] = [partsOf(target)!, partsOf(source)!]
  for (const [key, inner] of places) {
    if (parts.has(key) && others.has(key)) {
      parts.set(key, graft(parts.get(key), others.get(key), inner, arranging))
    }
  }
  const kind = kindOf(target)
  if (kind === SET) return target
  if (kind === MAP) return parts as Value
  return (kind === OBJECT ? Object.fromEntries(parts as never) : [...parts.values()]) as Value
}

function graftRows(
  target: unknown[],
  source: unknown[],
  places: Map<unknown, Places>,
  arranging: boolean,
): unknown[] {
  const others = partsOf(source, places)!
  const rows = target.map((row) => {
    const id = idOf(row)
    return others.has(id) ? graft(row, others.get(id), places.get(id), arranging) : row
  })
  if (!arranging || rows.length !== source.length) return rows
  const [start, end] = commonEnds(rows, source)
  const between = (list: unknown[]): Entries => partsOf(list.slice(start, list.length - end))!
  const [parts, order] = [between(rows), between(source)]
  const unmatched = [...parts.keys()].filter((key) => !order.has(key)).reverse()
  Array.from(order.keys()).forEach((key, index) => {
    rows[start + index] = parts.get(parts.has(key) ? key : unmatched.pop())
  })
  return rows
}
