import { copyData, setOwn } from '../../data/copy.js'
import { sameData, sameItems } from '../../data/equality.js'
import { ARRAY, MAP, OBJECT, kindOf } from '../../data/kinds.js'
import { idOf } from '../../data/merge-entries.js'
import { commonEnds } from '../../data/merge-runs.js'
import { own, type Data } from '../../data/records.js'

type Entries = Map<unknown, unknown>

/** How many items a splice can safely take as arguments. */
const MAX_SPLICE = 10_000

/**
 * Takes a draft from `present`, which it holds, to `next`. Rows keep their identity, so a view
 * keeps its DOM nodes. What the two share is not visited, and keys in neither are left alone.
 */
export function restore(draft: Data, present: Data, next: Data): void {
  for (const key of Object.keys(present)) if (!Object.hasOwn(next, key)) delete draft[key]
  for (const [key, value] of Object.entries(next)) {
    if (!Object.hasOwn(present, key)) {
      setOwn(draft, key, copyData(value))
    } else if (!Object.is(present[key], value)) {
      const slot = own(draft, key)
      const restored = restoreValue(slot, present[key], value)
      if (!Object.is(restored, slot)) setOwn(draft, key, restored)
    }
  }
}

/** Returns what belongs in the slot. New parts are copies, since the action may go on to edit them. */
function restoreValue(draft: unknown, present: unknown, next: unknown): unknown {
  const kind = kindOf(present)
  if (Object.is(present, next)) return draft
  if (kind !== kindOf(next) || !Object.is(idOf(present), idOf(next))) return copyData(next)
  if (kind === OBJECT) return restoreObject(draft as Data, present as Data, next as Data)
  if (kind === ARRAY) return restoreList(draft as unknown[], present as [], next as [])
  if (kind === MAP) return restoreMap(draft as Entries, present as Entries, next as Entries)
  return sameData(present, next) ? draft : copyData(next)
}

function restoreObject(draft: Data, present: Data, next: Data): Data {
  restore(draft, present, next)
  const keys = Object.keys(next)
  if (sameItems(Object.keys(draft), keys)) return draft
  // A key that returns is put last. Only another object can have it in its old place.
  return Object.fromEntries(keys.map((key) => [key, draft[key]]))
}

function restoreList(draft: unknown[], present: unknown[], next: unknown[]): unknown[] {
  // The rows at the end move as one, by a splice, and not by a write each.
  const shift = next.length - present.length
  const [start, end] = commonEnds(present, next)
  const tail = present.length - (shift < MAX_SPLICE ? end : 0)
  const between = new Map(present.slice(start, tail).map((row, at) => [idOf(row), start + at]))
  /** Where an item is now. Rows go by `id`, and anything else by position. */
  const find = (id: unknown, here: number | undefined): number | undefined => {
    if (here !== undefined && id === idOf(present[here])) return here
    return id === undefined ? undefined : between.get(id)
  }
  const taken = new Set<number>()
  const writes: [number, unknown][] = []
  next.forEach((item, index) => {
    const here = index >= tail + shift ? index - shift : index < tail ? index : undefined
    if (here !== undefined && item === present[here]) return
    const from = find(idOf(item), here)
    const stays = from !== here && from! < tail + shift && present[from!] === next[from!]
    if (from === undefined || stays || taken.has(from))
      return void writes.push([index, copyData(item)])
    taken.add(from)
    const slot = draft[from]
    const restored = restoreValue(slot, present[from], item)
    if (from !== here || !Object.is(restored, slot)) writes.push([index, restored])
  })
  if (shift < 0) draft.splice(tail + shift, -shift)
  else if (shift && tail < present.length) draft.splice(tail, 0, ...Array.from({ length: shift }))
  for (const [index, item] of writes) draft[index] = item
  return draft
}

function restoreMap(draft: Entries, present: Entries, next: Entries): Entries {
  for (const key of present.keys()) if (!next.has(key)) draft.delete(key)
  for (const [key, value] of next) {
    if (!present.has(key)) draft.set(key, copyData(value))
    else if (!Object.is(present.get(key), value)) {
      draft.set(key, restoreValue(draft.get(key), present.get(key), value))
    }
  }
  const keys = [...next.keys()]
  if (sameItems([...draft.keys()], keys)) return draft
  return new Map(keys.map((key) => [key, draft.get(key)]))
}
