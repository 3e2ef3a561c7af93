import type { Callback } from '../model/definition.js'
import type { Dictionary } from '../state/values.js'
import { carryChain } from './chain.js'
import { handled, type Life } from './life.js'
import { isStore } from './source.js'
import type { Unit } from './unit.js'

/** The `ctx` of a thunk, a listener or an effect. Its writes are dropped once `life` has ended. */
export function createContext(unit: Unit, life: Life, resume = carryChain()): object {
  // Cached, so that `removeEventListener(type, actions.add)` finds the function that was added.
  const guards = new Map<object, object>()
  const handler: ProxyHandler<object> = {
    get(target, key) {
      const member = (target as Dictionary)[key]
      return Object.hasOwn(target, key) && Object(member) === member
        ? guard(member as object)
        : member
    },
    apply(call, _this, args) {
      if (!life.reason) return resume(() => (call as Callback)(...args))
      return 'cancel' in call ? handled(Promise.reject(life.reason)) : undefined
    },
  }

  /** Guards a function, or all the functions in an object, at any depth. */
  function guard(target: object): object {
    if (!guards.has(target)) guards.set(target, new Proxy(target, handler))
    return guards.get(target)!
  }

  /** A needed store is itself, until this context has no more right to write to it. */
  function guardDep(dep: unknown): unknown {
    if (!life.reason || !isStore(dep)) return dep
    const drop = { value() {} }
    const actions = { value: guard(dep.actions) }
    return Object.create(dep, { actions, update: drop, reset: drop, dispatch: drop })
  }

  return {
    state: unit.state,
    actions: guard(unit.actions),
    deps: new Proxy(unit.deps, { get: (deps, key) => guardDep(deps[key]) }),
    update: guard(unit.update),
    reset: guard(unit.reset),
    get signal() {
      return life.signal
    },
  }
}
