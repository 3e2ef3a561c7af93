import { DuettoError } from 'duetto'
import { copyData } from '../../../core/src/data/copy.js'
import { isData, type Data } from '../../../core/src/data/records.js'
import { membersOf, withDefaults, type Blueprint } from '../model/blueprint.js'
import { put, valueAt, withValueAt, type Path } from '../objects.js'
import { REPLACE_STATE, type StoreState } from '../state/store-state.js'
import type { AnyAction } from '../types/members.js'
import type { PersistConfig } from '../types/persist.js'
import { fromSaved, mergeSaved, toSaved } from './format.js'
import { SaveQueue } from './save-queue.js'
import { openSlot, type Slot } from './storage.js'

/** A slice that `persist` wraps. */
interface Persisted {
  readonly path: Path
  readonly config: PersistConfig
  readonly slot: Slot
}

/** A load under way: the state at its start, and the actions since. */
interface Load {
  readonly base: Data
  readonly defaults: Data
  readonly actions: AnyAction[]
}

/** Saves and loads the persisted slices of one store, in easy-peasy's format. */
export class Persistence {
  private readonly queue = new SaveQueue(() => this.save())
  private readonly loads = new Set<Load>()
  /** Slices whose saved data has not been read, and so must not be replaced. */
  private readonly unread = new Set<string>()
  private opened: { blueprint: Blueprint; slices: Persisted[] } | undefined

  constructor(
    private readonly storeState: StoreState,
    private readonly prefix: string,
    private readonly replaceState: (state: unknown) => void,
  ) {}

  /** Children come before their parents. */
  private get slices(): Persisted[] {
    const { blueprint, name } = this.storeState
    if (this.opened?.blueprint === blueprint) return this.opened.slices
    const members = typeof window === 'undefined' ? [] : membersOf(blueprint, 'persist')
    const report = (problem: string): void => console.error(new DuettoError(name, problem))
    const slices = members.flatMap(({ parent: path, config }) => {
      const slot = openSlot(this.keyOf(path), config, report)
      return slot ? [{ path, config, slot }] : []
    })
    this.opened = { blueprint, slices }
    return slices
  }

  private keyOf(path: Path): string {
    return path.length ? `${this.prefix}[${path.join('.')}]` : this.prefix
  }

  /** Applies an action through `next`, and asks for a save. */
  around(action: AnyAction, next: (action: AnyAction) => unknown): unknown {
    if (!this.slices.length || action?.type === REPLACE_STATE) return next(action)
    for (const { actions } of this.loads) actions.push(action)
    try {
      const result = next(action)
      this.queue.request()
      return result
    } catch (error) {
      for (const { actions } of this.loads) if (actions.at(-1) === action) actions.pop()
      throw error
    }
  }

  /** Loads every slice, or those under one top-level key. Saves wait behind it. */
  load(key?: string): Promise<void> {
    const slices = this.slices.filter(({ path }) => key === undefined || path[0] === key)
    if (!slices.length) return Promise.resolve()
    // A copy, because an action without immer may edit the state in place.
    const base = copyData(this.storeState.data) as Data
    const load = { base, defaults: this.storeState.blueprint.defaults, actions: [] }
    this.loads.add(load)
    for (const { path } of slices) this.unread.add(this.keyOf(path))

    const done = this.queue.enqueue(async () => {
      const found = new Map<Persisted, Data | undefined>()
      const failures: unknown[] = []
      for (const slice of slices) {
        try {
          const saved = await slice.slot.read()
          found.set(slice, saved && fromSaved(saved, slice.config))
        } catch (error) {
          failures.push(error)
        }
      }
      this.loads.delete(load)
      const current = new Set(this.slices.map(({ path }) => this.keyOf(path)))
      const loaded = [...found].filter(([{ path }, data]) => data && current.has(this.keyOf(path)))
      if (loaded.length) this.replaceState(this.merge(load, loaded as [Persisted, Data][]))
      for (const { path } of found.keys()) this.unread.delete(this.keyOf(path))
      if (load.actions.length) this.queue.request()
      if (failures.length) throw failures[0]
    })
    this.storeState.waitFor(done.catch((error) => console.error(error)))
    return done
  }

  /** The present state, with each saved key as it would be had the load come before all actions. */
  private merge({ base, defaults, actions }: Load, loaded: [Persisted, Data][]): unknown {
    const { storeState } = this
    let merged: unknown = withDefaults(base, storeState.blueprint.defaults, defaults)
    for (const [{ path, config }, data] of loaded) {
      const slice = mergeSaved(valueAt(merged, path), data, config.mergeStrategy)
      merged = withValueAt(merged, path, slice)
    }
    if (actions.length) merged = replay(storeState.fork(merged as Data), actions)

    let state: unknown = storeState.data
    for (const [{ path, config }, data] of loaded) {
      const slice = valueAt(merged, path)
      const next = { ...(valueAt(state, path) as Data) }
      const isWhole = config.mergeStrategy === 'overwrite' || !isData(slice)
      for (const key of isWhole ? [] : Object.keys(data)) {
        if (Object.hasOwn(slice as Data, key)) put(next, key, (slice as Data)[key])
      }
      state = withValueAt(state, path, isWhole ? slice : next)
    }
    return state
  }

  private async save(): Promise<void> {
    const { blueprint } = this.storeState
    let state: unknown = this.storeState.data
    // No thunk is still running after a reload.
    for (const { path, initial } of membersOf(blueprint, 'thunkStages')) {
      state = withValueAt(state, path, initial)
    }

    const { slices } = this
    const unread = slices.filter(({ path }) => this.unread.has(this.keyOf(path)))
    const failures: unknown[] = []
    for (const { path, config, slot } of slices) {
      // A parent's copy of a slice wins at the next load, so it has to wait as well.
      if (unread.some((slice) => path.every((key, index) => key === slice.path[index]))) continue
      const slice = valueAt(state, path)
      try {
        if (isData(slice)) await slot.write(toSaved(copyData(slice) as Data, config))
      } catch (error) {
        failures.push(error)
      }
    }
    if (failures.length) throw failures[0]
  }

  flush(): Promise<void> {
    return this.queue.flush()
  }

  clear(): Promise<void> {
    this.queue.discard()
    return this.queue.enqueue(async () => {
      for (const { path, slot } of this.slices) {
        await slot.remove()
        this.unread.delete(this.keyOf(path))
      }
    })
  }
}

function replay(storeState: StoreState, actions: AnyAction[]): Data {
  for (const action of actions) {
    try {
      storeState.apply(action)
    } catch (cause) {
      const problem = `${action.type} ran before saved data had loaded, and fails on that data, so it was dropped. Wait for resolveRehydration().`
      console.error(new DuettoError(storeState.name, problem, { cause }))
    }
  }
  return storeState.data
}
