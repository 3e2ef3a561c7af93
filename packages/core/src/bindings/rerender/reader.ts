import { computed } from '@preact/signals-core'
import { property } from '../../data/copy.js'
import type { Dictionary } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import type { AnyStore } from '../../model/types/index.js'
import { outcomeOf, unwrap, watch } from '../../state/read/watch.js'
import { SNAPSHOT, readSnapshot } from '../../state/snapshot/snapshot.js'
import type { Slice } from '../../store/slice.js'
import { runtimeOf } from '../../store/source.js'
import { runSelector, type Equals, type Selector } from '../../store/subscribe.js'
import { Lookups, Read, sameForRender } from './lookups.js'

/** A value for a framework that renders again and compares, in the form of `useSyncExternalStore`. */
export interface Reader<T> {
  /** The same value for as long as nothing that was read has changed. It writes no signal. */
  readonly get: () => T
  readonly subscribe: (notify: () => void) => () => void
}

/**
 * Reads a store for one component. Each value is the store with `state`, `status` and `pending`
 * as of one moment, and is replaced when any key that was ever read of them changes. Keys are
 * never forgotten, because memoized code skips reads whose results it still shows.
 */
export function createReader<S extends AnyStore>(store: S): Reader<S> {
  const runtime = runtimeOf(store)
  const reads = new Map<string, Read>()
  const lookups = new Lookups()
  let frame: S | undefined

  function createFrame(): S {
    const seen = new Map(
      Array.from(reads, ([id, read]) => [id, (read.seen = outcomeOf(read.source))]),
    )

    function take(id: string, read: () => unknown): unknown {
      if (!reads.has(id)) reads.set(id, new Read(read, lookups.notify))
      if (!seen.has(id)) seen.set(id, reads.get(id)!.seen)
      return unwrap(seen.get(id))
    }

    function keyed(id: string, live: Dictionary, mounts?: Map<string, Slice>): object {
      const has = (key: string | symbol): boolean =>
        take(`${id}?${String(key)}`, () => key in live) as boolean
      const keys = (): string[] => take(id, () => Object.keys(live)) as string[]
      const get = (_target: object, key: string | symbol): unknown => {
        if (key === SNAPSHOT && !mounts)
          return take('snapshot', () => readSnapshot(runtime.tree.root))
        if (typeof key === 'symbol') return undefined
        const mount = mounts?.get(key)
        if (mount) return keyed(`${id}.${key}`, mount.status, mount.mounts)
        return lookups.bind(take(`${id}:${key}`, () => live[key]))
      }
      const refuse = (): never => {
        throw new DuettoError(runtime.tree.name, 'State is read-only here. Change it in an action.')
      }
      return new Proxy(
        {},
        {
          get,
          has: (_target, key) => has(key),
          ownKeys: keys,
          getOwnPropertyDescriptor: (target, key) =>
            has(key) && Object.hasOwn(live, key)
              ? { get: () => get(target, key), enumerable: true, configurable: true }
              : undefined,
          set: refuse,
          deleteProperty: refuse,
        },
      )
    }

    const { state, status, mounts } = runtime.root
    return Object.create(store, {
      state: property(keyed('state', state as Dictionary)),
      status: property(keyed('status', status, mounts)),
      pending: { get: () => take('pending', () => runtime.pending.value) },
    })
  }

  function follow(notify: (() => void) | undefined): void {
    lookups.follow(notify)
    for (const read of reads.values()) read.follow(notify)
  }

  return {
    get() {
      if (frame && !lookups.isStale() && ![...reads.values()].some((read) => read.isStale()))
        return frame
      lookups.forget()
      return (frame = createFrame())
    },
    subscribe(notify) {
      follow(notify)
      return () => follow(undefined)
    },
  }
}

const NOTHING = Symbol()

/**
 * Reads selections for one component, whose selector may be new at each render. A result that is
 * equal to the last one keeps its identity, whichever selector gave it.
 */
export class SelectionReader {
  private last: unknown = NOTHING
  private readonly lookups = new Lookups()

  read<T>(
    store: AnyStore,
    selector: (state: never, store: never) => T,
    equals?: (a: T, b: T) => boolean,
  ): Reader<T> {
    const { lookups } = this
    const runtime = runtimeOf(store)
    if (typeof selector !== 'function') {
      throw new DuettoError(runtime.tree.name, 'A selector must be a function: (state) => value.')
    }
    const source = computed(() => runSelector(runtime, selector as Selector))
    let checked: unknown = NOTHING
    let result: unknown
    let shown: unknown
    let generation: number

    return {
      get: () => {
        const value = source.peek()
        if (lookups.isStale()) lookups.forget()
        if (!Object.is(value, checked)) {
          result = this.keep(value, (equals as Equals | undefined) ?? sameForRender)
          checked = value
        } else if (generation === lookups.generation) {
          return shown as T
        }
        generation = lookups.generation
        return (shown = lookups.bind(result)) as T
      },
      subscribe(notify) {
        const stop = watch(source, notify)
        lookups.follow(notify)
        return () => {
          stop()
          lookups.follow(undefined)
        }
      },
    }
  }

  private keep(value: unknown, equals: Equals): unknown {
    if (this.last !== NOTHING && equals(this.last, value)) return this.last
    this.lookups.forget()
    return (this.last = value)
  }
}
