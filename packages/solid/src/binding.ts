import type { AnyStore } from 'duetto'
import { STORE, createSignalBinding, hydrationStore, type SignalBinding } from 'duetto/adapter'
import { $PROXY, $TRACK, getOwner } from 'solid-js'
import {
  batchWrites,
  createValueSignal,
  isHydrating,
  markBatch,
  prepareMarkers,
  tryCleanup,
} from './compat.js'

let shared: SignalBinding | undefined

export function binding(): SignalBinding {
  if (shared) return shared
  prepareMarkers()
  return (shared = createSignalBinding({
    signal: createValueSignal,
    // The two versions share no exact test. A signal made for an untracked read does no harm.
    reader: getOwner,
    onCleanup: tryCleanup,
    batch: batchWrites,
    markBatch,
    proxyKey: $PROXY,
    listKey: $TRACK,
  }))
}

/** Reads preact signals and live state from a Solid computation, which reruns when they change. */
export function follow<T>(read: () => T): T {
  return binding().follow(read)
}

/** Replaces the state objects in a value with ones that Solid tracks. They keep their identity. */
export function toReactive<T>(value: T): T {
  return binding().toReactive(value)
}

function followStatus(status: object): object {
  return new Proxy(status, {
    get(target, key) {
      // A thunk's status is a getter; a plain value holds the statuses of a mounted model.
      const mounted = Object.getOwnPropertyDescriptor(target, key)?.value
      return mounted ? followStatus(mounted) : follow(() => Reflect.get(target, key))
    },
  })
}

function withState<S extends AnyStore>(store: S, state: object): S {
  const real = (store as unknown as { [STORE]: AnyStore })[STORE]
  return Object.create(store, {
    state: { value: state, enumerable: true },
    status: { value: followStatus(real.status), enumerable: true },
    statusOf: {
      value: (...args: never[]) => follow(() => Reflect.apply(real.statusOf, real, args)),
    },
    pending: { get: () => follow(() => real.pending), enumerable: true },
  })
}

function stateOf(store: AnyStore): object {
  return toReactive((store as unknown as { [STORE]: AnyStore })[STORE].state)
}

/** State that reads as `before` until hydration is over, and as `after` from then on. */
function untilHydrated(before: object, after: object): object {
  const [current, setCurrent] = createValueSignal(before)
  queueMicrotask(() => setCurrent(after))
  const get = (_target: object, key: string | symbol): unknown =>
    key === $PROXY ? state : Reflect.get(current(), key)
  const state: object = new Proxy(after, {
    get,
    has: (_target, key) => key in current(),
    ownKeys: () => Reflect.ownKeys(current()),
    getOwnPropertyDescriptor: (target, key) =>
      Object.hasOwn(current(), key)
        ? { get: () => get(target, key), enumerable: true, configurable: true }
        : undefined,
  })
  return state
}

/** The store behind one that Solid tracks. */
export function untrackedStore(store: AnyStore): AnyStore {
  return Object.hasOwn(store, STORE) ? store : Object.getPrototypeOf(store)
}

const trackedStores = new WeakMap<AnyStore, AnyStore>()

/** A store whose `state`, `status` and `pending` Solid tracks. */
export function useTrackedStore<S extends AnyStore>(store: S): S {
  const copy = isHydrating() ? hydrationStore(store, true) : store
  if (copy !== store) return withState(store, untilHydrated(stateOf(copy), stateOf(store)))
  let tracked = trackedStores.get(store)
  if (!tracked) trackedStores.set(store, (tracked = withState(store, stateOf(store))))
  return tracked as S
}
