import { isObject, type Dictionary } from '../data/kinds.js'
import type { AnyStore } from '../model/types/index.js'
import { STORE } from '../store/source.js'

const SOURCE = Symbol()
const prototypes = new WeakMap<AnyStore, object>()

/** Whether a value is a store, and no stand-in for one. */
export function isOwnStore(value: unknown): value is AnyStore {
  return isObject(value) && Object.hasOwn(value, STORE)
}

/** A store that takes all that can change from `source`, at each read. */
export function standInFor<S extends AnyStore>(store: S, source: () => object): S {
  let prototype = prototypes.get(store)
  if (!prototype) {
    prototypes.set(store, (prototype = Object.create(store) as object))
    for (const key of ['state', 'status', 'statusOf', 'pending']) {
      Object.defineProperty(prototype, key, {
        get(this: { [SOURCE]: () => Dictionary }) {
          return this[SOURCE]()[key]
        },
      })
    }
  }
  const standIn = Object.create(prototype)
  standIn[SOURCE] = source
  return standIn
}
