import { copyData, setOwn } from '../../data/copy.js'
import { sameData, sameItems } from '../../data/equality.js'
import { ARRAY, MAP, OBJECT, kindOf } from '../../data/kinds.js'
import { idOf } from '../../data/merge-entries.js'
import { own, type Data } from '../../data/records.js'

type Entries = Map<unknown, unknown>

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
  let indexes: Map<unknown, number> | undefined
  /** Where an item is now. Rows go by `id`, and anything else by position. */
  const find = (id: unknown, index: number): number | undefined => {
    if (index < present.length && id === idOf(present[index])) return index
    if (id === undefined) return undefined
    return (indexes ??= new Map(present.map((row, at) => [idOf(row), at]))).get(id)
  }
  const taken = new Set<number>()
  const writes: [number, unknown][] = []
  next.forEach((item, index) => {
    if (item === present[index] && index < present.length) return
    const from = find(idOf(item), index)
    const stays = from !== index && from !== undefined && present[from] === next[from]
    if (from === undefined || stays || taken.has(from))
      return void writes.push([index, copyData(item)])
    taken.add(from)
    const slot = draft[from]
    const restored = restoreValue(slot, present[from], item)
    if (from !== index || !Object.is(restored, slot)) writes.push([index, restored])
  })
  for (const [index, item] of writes) draft[index] = item
  if (present.length > next.length) draft.length = next.length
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
