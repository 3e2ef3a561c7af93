import { opaque, type Dictionary } from '../../data/kinds.js'
import type { Callback } from '../../model/definition.js'
import { carryCascade, isSuspended } from '../reactions/cascade.js'
import type { Slice } from '../slice.js'
import { isStore } from '../source.js'
import { handled, type CancelToken } from './cancel-token.js'

const WRITERS: unknown[] = ['actions', 'update', 'reset', 'dispatch']

/** The `ctx` of a thunk, a listener or an effect. Its writes are dropped once `token` has ended. */
export function createContext(slice: Slice, token: CancelToken, resume = carryCascade()): object {
  // Cached, so that `removeEventListener(type, actions.add)` finds the function that was added.
  const guards = new Map<object, object>()
  const handler: ProxyHandler<object> = {
    get(target, key) {
      const member = (target as Dictionary)[key]
      const writes = isStore(target) ? WRITERS.includes(key) : Object.hasOwn(target, key)
      return writes && Object(member) === member ? guard(member as object) : member
    },
    apply(call, _this, args) {
      if (!token.reason) return resume(() => (call as Callback)(...args))
      return 'cancel' in call ? handled(Promise.reject(token.reason)) : undefined
    },
  }

  /** Guards a function, the ways to write to a store, or all the functions in an object. */
  function guard(target: object): object {
    if (!guards.has(target)) guards.set(target, opaque(new Proxy(target, handler)))
    return guards.get(target)!
  }

  return {
    state: slice.state,
    actions: guard(slice.actions),
    deps: new Proxy(slice.deps, {
      // A needed store is itself, unless a write to it must be dropped, or counted in a cascade.
      get(deps, key) {
        const dep = deps[key]
        return isStore(dep) && (token.reason || isSuspended(resume)) ? guard(dep) : dep
      },
    }),
    update: guard(slice.update),
    reset: guard(slice.reset),
    get signal() {
      return token.signal
    },
  }
}
