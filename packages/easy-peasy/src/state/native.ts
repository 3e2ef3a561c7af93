import { untracked } from '@preact/signals-core'
import { createStore, model } from 'duetto'
import { sameItems } from '../../../core/src/data/equality.js'
import { ARRAY, MAP, OBJECT, kindOf, type Kind } from '../../../core/src/data/kinds.js'
import { filterKeys, type Data } from '../../../core/src/data/records.js'
import type { Slice } from '../model/blueprint.js'
import { deleteKey, getKey, hasKey, keysOf, setKey } from './containers.js'
import { receiptOf } from './stored.js'

// The shapes below are only known at run time, so Duetto's inferred types have nothing to add.
interface NativeModel {
  computed(formulas: Record<string, () => unknown>): NativeModel
  setup(name: string, run: (host: Host) => void): NativeModel
  mount(models: Record<string, NativeModel>): NativeModel
}

interface Host {
  snapshot(): Data
  waitFor(work: Promise<unknown>): void
  onCommit(listener: (commit: { readonly changed: boolean }) => void): unknown
}

interface NativeStore {
  readonly state: Data
  update(recipe: (draft: Data) => void): void
  reconfigure(model: NativeModel): void
}

/** What the native store follows. */
interface Source {
  readonly name: string
  readonly root: Slice
  readonly data: Data
  computedOf(slice: Slice, key: string): unknown
}

/** The most items that are spread into one call. */
const CHUNK = 10_000

/** A Duetto store that is kept equal to the state, for native hooks, scopes and pipelines. */
export class Native {
  readonly store: NativeStore
  private host!: Host
  private root: Slice
  private isWriting = false

  /** @param onWrite Hears of state that native code wrote to the store under `STORE`. */
  constructor(
    private readonly source: Source,
    onWrite: (state: Data) => void,
  ) {
    this.root = source.root
    const create = createStore as (model: unknown, options: object) => unknown
    this.store = untracked(() => create(this.compile(source.data), {})) as NativeStore
    this.host.onCommit(({ changed }) => {
      if (changed && !this.isWriting) onWrite(this.host.snapshot())
    })
  }

  waitFor(work: Promise<unknown>): void {
    this.host.waitFor(work)
  }

  /** @param before The state so far, unless it was edited in place and so tells nothing. */
  follow(next: Data, before: Data | undefined): void {
    const { root } = this.source
    const isSameModel = root === this.root
    this.isWriting = true
    try {
      if (!isSameModel) this.store.reconfigure(this.compile(next))
      this.root = root
      this.store.update((draft) => {
        if (before && isSameModel) return patchKeys(draft, before, next, OBJECT, root)
        const isGone = (key: string): boolean => !(key in next) && !root.computeds.has(key)
        for (const key of Object.keys(draft).filter(isGone)) delete draft[key]
        for (const key of Object.keys(next)) draft[key] = next[key]
      })
    } finally {
      this.isWriting = false
    }
  }

  private compile(data: Data): NativeModel {
    return this.toModel(this.source.root, data).setup('host', (host) => void (this.host ??= host))
  }

  /** Only slices with computed values need to be models; the rest is data. */
  private toModel(slice: Slice, data: Data): NativeModel {
    const { source } = this
    const mounts = new Map([...slice.children].filter(([, child]) => child.derives))
    const formulas = [...slice.computeds.keys()].map((key) => [
      key,
      () => source.computedOf(slice, key),
    ])
    const models = [...mounts].map(([key, child]) => [key, this.toModel(child, data[key] as Data)])
    const state = filterKeys(data, (key) => !mounts.has(key))
    return (model(source.name, state) as unknown as NativeModel)
      .computed(Object.fromEntries(formulas))
      .mount(Object.fromEntries(models))
  }
}

/** What stays the same while actions change a container. */
function identityOf(value: unknown): unknown {
  return (kindOf(value) && receiptOf(value)?.lineage) || value
}

/** Makes the same change in a native draft, so that rows keep their identity there. */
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
  const isKept = inner === kindOf(before) && (slice || identityOf(before) === identityOf(next))
  if (isKept && inner === ARRAY) {
    patchItems(getKey(holder, kind, key) as unknown[], before as unknown[], next as unknown[])
  } else if (
    isKept &&
    (inner === OBJECT || inner === MAP) &&
    keepsOrder(before as object, next as object, inner)
  ) {
    patchKeys(getKey(holder, kind, key) as object, before as object, next as object, inner, slice)
  } else {
    setKey(holder, kind, key, next)
  }
}

function keepsOrder(before: object, next: object, kind: Kind): boolean {
  const kept = keysOf(before, kind).filter((key) => hasKey(next, kind, key))
  return sameItems(kept, keysOf(next, kind).slice(0, kept.length))
}

function patchKeys(draft: object, before: object, next: object, kind: Kind, slice?: Slice): void {
  for (const key of keysOf(before, kind)) if (!hasKey(next, kind, key)) deleteKey(draft, kind, key)
  for (const key of keysOf(next, kind)) {
    const value = getKey(next, kind, key)
    const child = slice?.children.get(key as string)
    if (hasKey(before, kind, key)) patch(draft, kind, key, getKey(before, kind, key), value, child)
    else setKey(draft, kind, key, value)
  }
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

  const places = new Map<unknown, number>()
  for (let at = start; at < from; at++) places.set(identityOf(before[at]), at)
  const items = next.slice(start, to).map((item, offset) => {
    const at = places.get(identityOf(item))
    places.delete(identityOf(item))
    return at !== undefined && follows(at, start + offset) ? draft[at] : item
  })
  if (from > start) draft.splice(start, from - start)
  for (let done = 0; done < items.length; done += CHUNK) {
    draft.splice(start + done, 0, ...items.slice(done, done + CHUNK))
  }
}
