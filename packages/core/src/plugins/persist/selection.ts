import { filterKeys, isData, keysOfAll, own, type Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { isMount, isWithin, type Host } from '../host.js'
import type { PersistOptions, PersistStorage } from './options.js'

/** A model that saves itself, and where. */
interface Claim {
  readonly path: readonly string[]
  readonly key: string
  readonly storage: PersistStorage | undefined
}

const claimsByStore = /* @__PURE__ */ new WeakMap<object, Claim[]>()

/** The part of a model's state that one `persist` looks after. */
export class Selection {
  constructor(
    private readonly host: Host,
    private readonly options: PersistOptions,
    key: string,
  ) {
    const { store, path, name } = host
    const { storage } = options
    const others = (claimsByStore.get(store) ?? []).filter((claim) => `${claim.path}` !== `${path}`)
    const rival = others.find((claim) => claim.key === key && claim.storage === storage)
    if (rival) {
      const [first, second] = [rival.path, path].map((keys) => keys.join('.') || store.name)
      throw new DuettoError(
        name,
        `"${first}" and "${second}" would overwrite each other under the key "${key}". Give each its own persist({ key }), or persist the model that mounts them.`,
      )
    }
    claimsByStore.set(store, [...others, { path, key, storage }])
  }

  /** The selected part of a state, by default the present one. */
  of(state: Data = this.host.snapshot()): Data {
    const { pick, omit } = this.options
    const picked = filterKeys(state, (key) => (pick?.includes(key) ?? true) && !omit?.includes(key))
    return this.withoutSelfSaving(picked, this.host.path)
  }

  /** Whether a key is the model's, and yet is not to be saved. */
  excludes(key: string): boolean {
    return Object.hasOwn(this.host.snapshot(), key) || !!this.options.omit?.includes(key)
  }

  /**
   * Puts a draft's selected part back to the defaults. No object of the old state stays.
   * @param whole Whether the keys that are not saved go back too.
   */
  reset(draft: Data, whole: boolean): void {
    const { host } = this
    const defaults = host.defaults()
    const start = whole ? this.withoutSelfSaving(defaults, host.path) : this.of(defaults)
    this.write(draft, start, (target, present, next) => {
      for (const key of Object.keys(present)) if (!Object.hasOwn(next, key)) delete target[key]
      Object.assign(target, next)
    })
  }

  /** Leaves out mounted models that have their own `persist`, with their own version and `omit`. */
  private withoutSelfSaving(state: Data, path: readonly string[]): Data {
    const claims = claimsByStore.get(this.host.store)!
    const entries = Object.entries(state).flatMap(([key, value]): [string, unknown][] => {
      const inner = [...path, key]
      const inside = claims.filter((claim) => isWithin(claim.path, inner))
      if (inside.some((claim) => claim.path.length === inner.length)) return []
      return [[key, inside.length && isData(value) ? this.withoutSelfSaving(value, inner) : value]]
    })
    return Object.fromEntries(entries)
  }

  /** Lays saved keys over a starting state, key by key in mounted models too. */
  overlay(start: Data, saved: Data): Data {
    const lay = (under: Data, over: Data, state: Data, actions: Data): Data => {
      const entries = Object.entries(over).flatMap(([key, value]): [string, unknown][] => {
        if (isMount(actions, key)) {
          if (!isData(value)) throw new Error(`the mounted model "${key}" is not an object`)
          return [[key, lay(under[key] as Data, value, state[key] as Data, actions[key] as Data)]]
        }
        if (!Object.hasOwn(under, key) && isComputed(state, key)) return []
        return [[key, this.options.merge === 'deep' ? fillDeep(own(under, key), value) : value]]
      })
      return { ...under, ...Object.fromEntries(entries) }
    }
    return lay(this.of(start), this.of(saved), this.host.state, this.host.actions as Data)
  }

  /** Brings a draft's selected part to `next`, calling `put` for the own keys of each model. */
  write(draft: Data, next: Data, put: (draft: Data, present: Data, next: Data) => void): void {
    const visit = (target: Data, from: Data, to: Data, actions: Data): void => {
      const isOwn = (key: string): boolean => !isMount(actions, key)
      put(target, filterKeys(from, isOwn), filterKeys(to, isOwn))
      for (const key of Object.keys(to).filter((name) => !isOwn(name))) {
        visit(target[key] as Data, (from[key] ?? {}) as Data, to[key] as Data, actions[key] as Data)
      }
    }
    visit(draft, this.of(snapshotOf(draft)), next, this.host.actions as Data)
  }
}

function isComputed(state: Data, key: string): boolean {
  return Object.keys(state).includes(key) && !Object.hasOwn(snapshotOf(state), key)
}

/** Gives `saved` the keys that only `defaults` has, in nested objects too. */
function fillDeep(defaults: unknown, saved: unknown): unknown {
  if (!isData(defaults) || !isData(saved)) return saved
  return Object.fromEntries(
    keysOfAll(saved, defaults).map((key) => [
      key,
      Object.hasOwn(saved, key) ? fillDeep(own(defaults, key), saved[key]) : defaults[key],
    ]),
  )
}
