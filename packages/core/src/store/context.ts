import type { Callback } from '../model/definition.js'
import { opaque, type Dictionary } from '../state/values.js'
import { carryChain, isSuspended } from './chain.js'
import { handled, type Life } from './life.js'
import { isStore } from './source.js'
import type { Unit } from './unit.js'

const WRITERS: unknown[] = ['actions', 'update', 'reset', 'dispatch']

/** The `ctx` of a thunk, a listener or an effect. Its writes are dropped once `life` has ended. */
export function createContext(unit: Unit, life: Life, resume = carryChain()): object {
  // Cached, so that `removeEventListener(type, actions.add)` finds the function that was added.
  const guards = new Map<object, object>()
  const handler: ProxyHandler<object> = {
    get(target, key) {
      const member = (target as Dictionary)[key]
      const writes = isStore(target) ? WRITERS.includes(key) : Object.hasOwn(target, key)
      return writes && Object(member) === member ? guard(member as object) : member
    },
    apply(call, _this, args) {
      if (!life.reason) return resume(() => (call as Callback)(...args))
      return 'cancel' in call ? handled(Promise.reject(life.reason)) : undefined
    },
  }

  /** Guards a function, the ways to write to a store, or all the functions in an object. */
  function guard(target: object): object {
    if (!guards.has(target)) guards.set(target, opaque(new Proxy(target, handler)))
    return guards.get(target)!
  }

  return {
    state: unit.state,
    actions: guard(unit.actions),
    deps: new Proxy(unit.deps, {
      // A needed store is itself, unless a write to it must be dropped, or counted in a chain.
      get(deps, key) {
        const dep = deps[key]
        return isStore(dep) && (life.reason || isSuspended(resume)) ? guard(dep) : dep
      },
    }),
    update: guard(unit.update),
    reset: guard(unit.reset),
    get signal() {
      return life.signal
    },
  }
}
