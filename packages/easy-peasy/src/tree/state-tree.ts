import { signal, type Signal } from '@preact/signals-core'
import { createStore, DuettoError, model, snapshotOf } from 'duetto'
import { membersOf, typeOf, type Blueprint, type Member, type Slice } from '../model/blueprint.js'
import { isPlainObject, valueAt, type Data, type Path } from '../objects.js'
import type { AnyAction } from '../types/members.js'
import { DraftOverlays } from './drafts.js'
import { Views } from './views.js'

/** The action whose payload becomes the whole state. */
export const REPLACE_STATE = '@action.ePRS'

// The shapes below are only known at run time, so Duetto's inferred types have nothing to add.
interface NativeModel {
  computed(formulas: Record<string, () => unknown>): NativeModel
  setup(name: string, run: (host: Host) => void): NativeModel
  mount(models: Record<string, NativeModel>): NativeModel
}

interface Host {
  waitFor(work: Promise<unknown>): void
}

interface NativeStore {
  readonly state: Data
  update(recipe: (draft: Data) => void): void
  reconfigure(model: NativeModel): void
}

type Handler = Member<'action' | 'actionOn' | 'thunkStages'>

/** An easy-peasy model's state, held by a Duetto store, and the actions that change it. */
export class StateTree {
  readonly store: NativeStore
  /** Objects that computed values gave: they are made of snapshots already. */
  readonly computedResults: WeakSet<object> = new WeakSet()
  private readonly views = new Views(() => this.live)
  private readonly current: Signal<Blueprint>
  private host: Host | undefined
  private handlers = new Map<string, Handler>()
  private reducers: Member<'reducer'>[] = []

  constructor(
    readonly name: string,
    blueprint: Blueprint,
    state: Data,
    private readonly disableImmer = false,
  ) {
    this.current = signal(blueprint)
    this.store = createStore(
      this.compile(blueprint) as never,
      {} as never,
    ) as unknown as NativeStore
    this.replace(state)
  }

  get blueprint(): Blueprint {
    return this.current.peek()
  }

  /** The blueprint, for a reader that must run again when it is swapped. */
  get liveBlueprint(): Blueprint {
    return this.current.value
  }

  get live(): Data {
    return this.store.state
  }

  /** The whole state as plain data, without computed values. */
  snapshot(): Data {
    return snapshotOf(this.live) as Data
  }

  getState(): unknown {
    return this.views.of(this.liveBlueprint.root, this.snapshot())
  }

  /** One slice of `getState()`. Where it can, it leaves the other slices' snapshots untaken. */
  stateOf(slice: Slice): unknown {
    if (slice.readsStore) return valueAt(this.getState(), slice.path)
    return this.views.of(slice, snapshotOf(valueAt(this.live, slice.path)))
  }

  stateAt(path: Path): unknown {
    const slice = this.sliceAt(path)
    return slice ? this.stateOf(slice) : snapshotOf(valueAt(this.live, path))
  }

  /** Holds the `settled()` of each scope that lists the store. */
  waitFor(work: PromiseLike<unknown>): void {
    this.host!.waitFor(Promise.resolve(work))
  }

  /** A tree with the same logic and its own state. */
  fork(state: Data): StateTree {
    return new StateTree(this.name, this.blueprint, state, this.disableImmer)
  }

  reconfigure(blueprint: Blueprint, state: Data): void {
    this.current.value = blueprint
    this.store.reconfigure(this.compile(blueprint))
    this.replace(state)
  }

  /** Makes the tree equal to `state`. What is equal already stays, and notifies nobody. */
  replace(state: unknown): void {
    this.store.update((root) => this.assign(root, [], state))
  }

  /** Runs an action's handler and then every `reducer()`, as one transaction. */
  apply(action: AnyAction): void {
    const handler = this.handlers.get(action.type)
    if (!handler && !this.reducers.length && action.type !== REPLACE_STATE) return
    this.store.update((root) => {
      if (handler) this.handle(root, handler, action.payload)
      else if (action.type === REPLACE_STATE) this.assign(root, [], action.payload)
      for (const { reduce, parent, key } of this.reducers) {
        const holder = valueAt(root, parent)
        if (!isPlainObject(holder)) continue
        const before = snapshotOf(holder[key])
        const after = reduce(before, action)
        if (after !== before) holder[key] = after
      }
    })
  }

  private sliceAt(path: Path): Slice | undefined {
    let slice: Slice | undefined = this.blueprint.root
    for (const key of path) slice = slice?.children.get(key)
    return slice
  }

  private compile(blueprint: Blueprint): NativeModel {
    const handlers = membersOf(blueprint, 'action', 'actionOn', 'thunkStages')
    this.handlers = new Map(handlers.map((member) => [typeOf(member), member]))
    this.reducers = membersOf(blueprint, 'reducer')
    return this.toModel(this.name, blueprint.root).setup(
      'host',
      (host) => void (this.host ??= host),
    )
  }

  /** Only slices with computed values need to be models; the rest is data, added by `replace`. */
  private toModel(name: string, slice: Slice): NativeModel {
    const formula = (key: string) => () => {
      const value = (this.stateOf(slice) as Data)[key]
      if (Object(value) === value) this.computedResults.add(value as object)
      return value
    }
    const mounts = [...slice.children].filter(([, child]) => child.derives)
    return (model(name, {}) as unknown as NativeModel)
      .computed(Object.fromEntries([...slice.computeds.keys()].map((key) => [key, formula(key)])))
      .mount(Object.fromEntries(mounts.map(([key, child]) => [key, this.toModel(name, child)])))
  }

  private handle(root: Data, member: Handler, payload: unknown): void {
    const { parent } = member
    const draft = valueAt(root, parent) as Data
    if (member['~kind'] === 'thunkStages') {
      draft[member.key] = { ...(draft[member.key] as Data), ...(payload as Data) }
    } else if (member.config?.immer ?? !this.disableImmer) {
      const slice = this.sliceAt(parent)!
      const local = slice.derives
        ? new DraftOverlays(root, this.blueprint.root).cover(draft, slice)
        : draft
      const result = member.handler(local, payload)
      if (result === local || !isPlainObject(result)) return
      // `(state) => (state.user = user)` returns an object, and does not mean it as the new state.
      if (!parent.length || isUnwritten(draft)) this.assign(root, parent, result)
    } else {
      this.assign(root, parent, member.handler(this.stateAt(parent), payload))
    }
  }

  private assign(root: Data, path: Path, value: unknown): void {
    if (path.length) {
      ;(valueAt(root, path.slice(0, -1)) as Data)[path.at(-1)!] = value
      return
    }
    if (!isPlainObject(value)) {
      throw new DuettoError(
        this.name,
        `The whole state was set to ${String(value)}. Return an object from the action or reducer.`,
      )
    }
    const { computeds, children } = this.blueprint.root
    const keys = Object.keys(value).filter((key) => !computeds.has(key))
    const entries = new Map(keys.map((key) => [key, value[key]]))
    for (const key of Object.keys(root)) {
      if (entries.has(key) || computeds.has(key)) continue
      if (children.get(key)?.derives) root[key] = {}
      else delete root[key]
    }
    for (const [key, part] of entries) root[key] = part
  }
}

/** A draft that the running action has written to has no lasting snapshot. */
function isUnwritten(draft: Data): boolean {
  const snapshot = snapshotOf(draft)
  return snapshot === snapshotOf(draft)
}
