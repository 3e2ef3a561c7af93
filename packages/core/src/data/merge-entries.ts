import { sameData } from './equality.js'
import { ARRAY, LEAF, OBJECT, SET, isDate, isObject, kindOf, type Kind } from './kinds.js'
import { isData } from './records.js'

/** A container's parts in order, under keys that mean the same part in every version. */
export type Entries = Map<unknown, unknown>

type List = readonly unknown[]
type Print = (value: unknown) => string

/** A row's `id`, if it has one that survives being saved. */
export function idOf(row: unknown): unknown {
  const id = isData(row) ? row.id : undefined
  return typeof id === 'object' ? undefined : id
}

/** Whether each item has an `id` of its own. */
export function isRows(list: object): boolean {
  const ids = new Set<unknown>([undefined])
  for (const row of list as List) if (ids.size === ids.add(idOf(row)).size) return false
  return true
}

/** The entries of three versions of a container, and the objects that some map keys stand for. */
export function entriesOf(
  kind: Kind,
  byId: boolean,
  base: object | undefined,
  ours: object,
  theirs: object,
): [base: Entries, ours: Entries, theirs: Entries, objectKeys: Entries] {
  const objectKeys: Entries = new Map()
  const print = createPrinter()
  const read = (version: object = []): Entries => {
    if (kind === OBJECT) return new Map(Object.entries(version))
    if (byId) return new Map((version as List).map((row) => [idOf(row), row]))
    const name = createNamer(print)
    if (kind === ARRAY) {
      const list = version as List
      const origins = align((base ?? []) as List, list, print)
      return new Map(Array.from(list, (item, index) => [origins[index] ?? name(item), item]))
    }
    const entries: Entries = new Map()
    for (const [key, value] of (version as Entries).entries()) {
      // An object that was saved and read again is another object, so it goes by its content.
      const named = isObject(key) ? name(key) : key
      if (isObject(key) && kind !== SET && !objectKeys.has(named)) objectKeys.set(named, key)
      entries.set(named, value)
    }
    return entries
  }
  const our = read(ours)
  return [read(base), our, read(theirs), objectKeys]
}

/** Gives equal values equal text. A row goes by its `id`, and an instance by its identity. */
function createPrinter(): Print {
  let instances: Map<unknown, number> | undefined
  const print: Print = (value) => {
    if (typeof value === 'string') return JSON.stringify(value)
    if (isDate(value)) return `@${+value}`
    const kind = kindOf(value)
    if (kind === OBJECT) {
      const id = idOf(value)
      return `{${id === undefined ? Object.entries(value!).map(print) : print(id)}}`
    }
    if (kind !== LEAF) return `${kind}[${Array.from(value as List, print)}]`
    if (Object(value) !== value) return typeof value + String(value)
    instances ??= new Map()
    if (!instances.has(value)) instances.set(value, instances.size)
    return `#${instances.get(value)}`
  }
  return print
}

/** Names values by content, and numbers those that repeat. */
function createNamer(print: Print): Print {
  const counts = new Map<string, number>()
  return (value) => {
    const text = print(value)
    const count = (counts.get(text) ?? 0) + 1
    counts.set(text, count)
    return `\0${count}${text}`
  }
}

/** For each item of a list without ids, the index in `base` that it came from, if any. */
function align(base: List, list: List, print: Print): (number | undefined)[] {
  if (list === base) return Array.from(base, (_, index) => index)
  const origins: (number | undefined)[] = Array.from(list, () => undefined)
  const taken = new Set<number>()
  const link = (index: number, origin: number): void => {
    origins[index] = origin
    taken.add(origin)
  }
  const isFree = (index: number, origin: number): boolean =>
    index in origins &&
    origins[index] === undefined &&
    origin >= 0 &&
    origin < base.length &&
    !taken.has(origin)
  /** Links runs of neighbours to the items that are linked already, or to an end of the list. */
  const spread = (step: 1 | -1, fits: (old: unknown, item: unknown) => boolean): void => {
    let origin = step > 0 ? -1 : base.length
    for (let index = step > 0 ? 0 : list.length - 1; index in origins; index += step) {
      origin += step
      if (isFree(index, origin) && fits(base[origin], list[index])) link(index, origin)
      origin = origins[index] ?? NaN
    }
  }

  spread(1, sameData)
  spread(-1, sameData)
  // What occurs once on each side is the same item, wherever it went.
  const olds = uniqueIndexes(base, (index) => !taken.has(index), print)
  for (const [text, index] of uniqueIndexes(list, (i) => origins[i] === undefined, print)) {
    const origin = olds.get(text) ?? -1
    if (index >= 0 && origin >= 0) link(index, origin)
  }
  spread(1, sameData)
  spread(-1, sameData)
  spread(1, (old, item) => idOf(old) === idOf(item))
  if (list.length !== base.length || list.some((item) => idOf(item) !== undefined)) return origins

  // A tuple or a board is edited in place, which wins if it explains as much.
  const kept = (from: (index: number) => number | undefined): number =>
    list.filter((item, i) => from(i) !== undefined && sameData(base[from(i)!], item)).length
  const shifted = origins.some((origin) => origin === undefined) ? 1 : 0
  const inPlace = kept((index) => index)
  return inPlace && inPlace + shifted >= kept((index) => origins[index]) && hasRepeats(base, print)
    ? origins.map((_, index) => index)
    : origins
}

function hasRepeats(list: List, print: Print): boolean {
  return new Set(list.map(print)).size < list.length
}

/** The index of each item by its text, or -1 where several share a text. */
function uniqueIndexes(
  list: List,
  wanted: (index: number) => boolean,
  print: Print,
): Map<string, number> {
  const indexes = new Map<string, number>()
  list.forEach((item, index) => {
    if (!wanted(index)) return
    const text = print(item)
    indexes.set(text, indexes.has(text) ? -1 : index)
  })
  return indexes
}
