import type { AnyStore } from 'duetto'
import { $PROXY, createMemo, untrack, type Accessor } from 'solid-js'
import { keyedStores } from './context.js'
import { useTrackedStore } from './binding.js'

/** An object that reads as whatever `current` gives, apart from the members in `fixed`. */
export function forward<T extends object>(current: Accessor<T>, fixed: object = {}): T {
  const get = (_target: object, key: string | symbol): unknown =>
    key === $PROXY ? proxy : Reflect.get(Object.hasOwn(fixed, key) ? fixed : current(), key)
  const proxy: object = new Proxy(
    {},
    {
      get,
      has: (_target, key) => key in untrack(current),
      ownKeys: () => Reflect.ownKeys(current()),
      getOwnPropertyDescriptor: (target, key) =>
        Object.hasOwn(current(), key)
          ? { get: () => get(target, key), enumerable: true, configurable: true }
          : undefined,
      // The state itself refuses these, and says why.
      set: (_target, key, value) => Reflect.set(untrack(current), key, value),
      deleteProperty: (_target, key) => Reflect.deleteProperty(untrack(current), key),
    },
  )
  return proxy as T
}

/** A copy of a function, or of a tree of them, whose calls go to whatever `current` gives then. */
function forwardCalls(current: () => unknown): object {
  const first = current() as object
  const call = (...args: unknown[]): unknown => (current() as typeof call)(...args)
  const members = Object.keys(first)
    // A thunk's `completed` is the thunk again, and only `cancel` can be called.
    .filter((key) => typeof first !== 'function' || typeof Reflect.get(first, key) === 'function')
    .filter((key) => Reflect.get(first, key) !== first)
    .map((key) => [key, forwardCalls(() => Reflect.get(current() as object, key))])
  return Object.assign(typeof first === 'function' ? call : {}, Object.fromEntries(members))
}

/** One store for a component, which runs once, that always stands for the store of the present key. */
export function forwardStore(store: Accessor<AnyStore>): AnyStore {
  const tracked = createMemo(() => {
    const current = store()
    return untrack(() => useTrackedStore(current))
  })
  const calls = ['actions', 'update', 'reset', 'dispatch'].map((key) => [
    key,
    forwardCalls(() => Reflect.get(untrack(store), key)),
  ])
  const forwarded = forward(tracked, {
    state: forward(() => tracked().state),
    status: forward(() => tracked().status),
    ...Object.fromEntries(calls),
  })
  keyedStores.add(forwarded)
  return forwarded
}
