import { untracked } from '@preact/signals-core'
import { createStore, model } from 'duetto'
import { OBJECT } from '../../../core/src/data/kinds.js'
import { filterKeys, type Data } from '../../../core/src/data/records.js'
import type { Slice } from '../model/blueprint.js'
import { patchKeys } from './patch.js'
import { isIntact } from './stored.js'
import { Twins } from './twins.js'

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

/** A Duetto store that is kept equal to the state, for native hooks, scopes and pipelines. */
export class Native {
  readonly store: NativeStore
  readonly twins: Twins = new Twins(() => [this.host.snapshot(), this.source.data])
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
        if (before && isSameModel && isIntact(before, OBJECT))
          return patchKeys(draft, before, next, OBJECT, root)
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
      () => this.twins.toNative(source.computedOf(slice, key)),
    ])
    const models = [...mounts].map(([key, child]) => [key, this.toModel(child, data[key] as Data)])
    const state = filterKeys(data, (key) => !mounts.has(key))
    return (model(source.name, state) as unknown as NativeModel)
      .computed(Object.fromEntries(formulas))
      .mount(Object.fromEntries(models))
  }
}
