import type { Dictionary } from '../../data/kinds.js'
import { SNAPSHOT } from '../../data/stand-in.js'
import { DuettoError } from '../../errors.js'
import type { AnyStore } from '../../model/types/index.js'
import { FOLLOW, PURE, type Lookup } from '../../state/read/results.js'
import { outcomeOf, unwrap } from '../../state/read/watch.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import type { Slice } from '../../store/slice.js'
import { runtimeOf } from '../../store/source.js'
import { standInFor } from '../stand-in.js'
import { Lookups } from './lookups.js'
import { Selection, Selections, sourceOf, type Reader } from './selection.js'

/** What a component has read of a store. */
interface Reads {
  readonly byId: Map<string, Selection>
  readonly keys: Selections
  readonly lookups: Lookups
}

/**
 * Reads a store for one component. Each value is the store with `state`, `status` and `pending`
 * as of one moment, and is replaced when any key that was read of them changes. It costs next to
 * nothing until something is read.
 */
export class StoreReader<S extends AnyStore = AnyStore> {
  private reads: Reads | undefined
  private current: S | undefined
  private notify: (() => void) | undefined

  /**
   * @param source What is read in place of `store`, such as its copy for hydration.
   * @param live Gives a store to read directly, when the reader is not the view.
   */
  constructor(
    readonly store: S,
    readonly source: AnyStore = store,
    private readonly live?: (store: AnyStore) => AnyStore | undefined,
  ) {}

  get(): S {
    const { reads } = this
    // Both are asked, as a check also ends their round.
    const isStale = reads && +reads.lookups.isStale() + +reads.keys.isStale()
    if (this.current && !isStale) return this.current
    let seen: Map<string, unknown> | undefined
    if (reads) {
      reads.lookups.clear()
      if (reads.keys.isCrowded) {
        reads.keys.clear()
        reads.byId.clear()
      }
      seen = new Map()
      for (const [id, each] of reads.byId) seen.set(id, (each.seen = outcomeOf(each.source)))
    }
    let moment: object | undefined
    const source = (): object => this.live?.(this.store) ?? (moment ??= this.momentOf(seen))
    return (this.current = standInFor(this.store, source))
  }

  /** Calls `notify` at each change from now on, or with `undefined`, stops. */
  follow(notify: (() => void) | undefined): void {
    this.notify = notify
    this.reads?.keys.follow(notify)
    this.reads?.lookups.follow(notify)
  }

  /** @param seen The outcomes as of this moment. A key that is read for the first time joins them. */
  private momentOf(seen = new Map<string, unknown>()): object {
    const from = sourceOf(this.source) as unknown as Dictionary<Dictionary>
    const { root } = runtimeOf(this.source)
    const { byId, keys, lookups } = (this.reads ??= {
      byId: new Map(),
      keys: new Selections(),
      lookups: new Lookups(),
    })
    this.follow(this.notify)

    function take(id: string, read: () => unknown): unknown {
      if (!byId.has(id)) byId.set(id, keys.add(new Selection(read)))
      if (!seen.has(id)) seen.set(id, byId.get(id)!.seen)
      return unwrap(seen.get(id))
    }

    const follow = (read: Lookup, ...args: unknown[]): unknown =>
      lookups.call(read, args, PURE, undefined, () => from.state)

    function keyed(id: string, live: () => Dictionary, mounts?: Map<string, Slice>): object {
      const has = (_target: object, key: string | symbol): boolean =>
        take(`${id}?${String(key)}`, () => key in live()) as boolean
      const get = (_target: object, key: string | symbol): unknown => {
        if (key === SNAPSHOT && !mounts) return take('snapshot', () => snapshotOf(live()))
        if (key === FOLLOW && !mounts) return follow
        if (typeof key === 'symbol') return undefined
        const mount = mounts?.get(key)
        if (mount) return keyed(`${id}.${key}`, () => mount.status, mount.mounts)
        return lookups.bind(take(`${id}:${key}`, () => live()[key]))
      }
      const refuse = (): never => {
        throw new DuettoError(root.name, 'State is read-only here. Change it in an action.')
      }
      return new Proxy(
        {},
        {
          get,
          has,
          ownKeys: () => take(id, () => Object.keys(live())) as string[],
          getOwnPropertyDescriptor: (target, key) =>
            has(target, key) && Object.hasOwn(live(), key)
              ? { get: () => get(target, key), enumerable: true, configurable: true }
              : undefined,
          set: refuse,
          deleteProperty: refuse,
        },
      )
    }

    return {
      state: keyed('state', () => from.state!),
      status: keyed('status', () => root.status, root.mounts),
      statusOf: (...args: unknown[]) =>
        lookups.call(from.statusOf as unknown as Lookup, args, PURE),
      get pending() {
        return take('pending', () => from.pending)
      },
    }
  }
}

/**
 * Reads a store for `useModel`. `get` gives a stand-in for it, whose state is made of snapshots, and
 * a new one once a key that was read has changed.
 */
export function createReader<S extends AnyStore>(store: S): Reader<S> {
  const reader = new StoreReader(store)
  return {
    get: () => reader.get(),
    subscribe(notify) {
      reader.follow(notify)
      return () => reader.follow(undefined)
    },
  }
}
