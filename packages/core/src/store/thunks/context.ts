import { isPromise, opaque, type Dictionary } from '../../data/kinds.js'
import { DEV } from '../../dev.js'
import type { Callback } from '../../model/definition.js'
import { GUARDED, isStore } from '../brand.js'
import { carryCascade } from '../effects/cascade.js'
import { handled, replaying, type CancelToken } from './cancel-token.js'

/** The members of a running model that a `ctx` hands on. */
export interface ContextSource {
  readonly state: object
  readonly actions: object
  readonly deps: Dictionary
  readonly update: object
  readonly reset: object
}

const WRITERS: unknown[] = ['actions', 'update', 'reset', 'dispatch']

/** The `ctx` of a thunk, a listener or an effect. Its writes are dropped once `token` has ended. */
export function createContext(
  source: ContextSource,
  token: CancelToken,
  resume = carryCascade(),
): object {
  // Cached, so that `removeEventListener(type, actions.add)` finds the function that was added.
  const guards = new Map<object, object>()

  /** Guards a function, the ways to write to a store, or all the functions in an object. */
  function guard(target: object, name?: PropertyKey): object {
    if (guards.has(target)) return guards.get(target)!
    const guarded = new Proxy(target, {
      get(_, key) {
        if (key === GUARDED) return target
        const member = (target as Dictionary)[key]
        const writes = isStore(target) ? WRITERS.includes(key) : Object.hasOwn(target, key)
        return writes && Object(member) === member ? guard(member as object, key) : member
      },
      apply(_, _this, args) {
        if (!token.reason || token.cleaningUp || replaying.depth)
          return resume(() => (target as Callback)(...args))
        if (DEV && process.env.NODE_ENV !== 'production') token.onDrop?.(String(name))
        // A promise that the call was to follow, as `optimistically` does, goes back to the caller.
        return 'cancel' in target ? handled(Promise.reject(token.reason)) : args.find(isPromise)
      },
    })
    guards.set(target, opaque(guarded))
    return guarded
  }

  return {
    state: source.state,
    actions: guard(source.actions),
    deps: new Proxy(source.deps, {
      // Guarded from the start, since a store may be taken out of `deps` before the run is cancelled.
      get(deps, key) {
        const dep = deps[key]
        return isStore(dep) ? guard(dep) : dep
      },
    }),
    update: guard(source.update, 'update'),
    reset: guard(source.reset, 'reset'),
    get signal() {
      return token.signal
    },
  }
}
