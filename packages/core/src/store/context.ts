import type { Callback } from '../model/definition.js'
import type { Dictionary } from '../state/values.js'
import { continueChain, currentChain, type Chain } from './chain.js'
import { targets } from './events.js'
import { handled, type Life } from './life.js'
import { isStore } from './source.js'
import type { Unit } from './unit.js'

/** What a thunk, a listener or an effect works with. */
export interface Context {
  readonly state: object
  readonly actions: object
  readonly deps: object
  readonly update: Callback
  readonly reset: Callback
  readonly signal: AbortSignal
}

/**
 * Keeps the present chain for as long as only microtasks follow. A loop through thunks that never
 * really wait would freeze the page, so it counts as a runaway; one that waits is polling.
 */
export function carryChain(): <T>(run: () => T) => T {
  let cause: Chain | undefined = currentChain()
  // An effect's first link proves no loop, and most chains end there.
  if (cause.length > 1) setTimeout(() => (cause = undefined))
  return (run) => (cause && !currentChain().length ? continueChain(cause, run) : run())
}

/** A context whose writes are dropped once `life` has ended. */
export function createContext(unit: Unit, life: Life, resume = carryChain()): Context {
  const guard =
    (call: Callback): Callback =>
    (...args) => {
      if (!life.reason) return resume(() => call(...args))
      const isThunk = targets.get(call)?.stage === 'completed'
      return isThunk ? handled(Promise.reject(life.reason)) : undefined
    }

  const guardAll = (actions: object): object =>
    new Proxy(actions, {
      get(target, key) {
        const member = (target as Dictionary)[key]
        if (!Object.hasOwn(target, key)) return member
        if (typeof member !== 'function') return guardAll(member as object)
        return Object.assign(guard(member as Callback), member)
      },
    })

  /** A needed store is itself, until this context has no more right to write to it. */
  const guardDep = (dep: unknown): unknown => {
    if (!life.reason || !isStore(dep)) return dep
    const drop = { value: guard(() => {}) }
    const actions = { value: guardAll(dep.actions) }
    return Object.create(dep, { actions, update: drop, reset: drop, dispatch: drop })
  }

  return {
    state: unit.state,
    actions: guardAll(unit.actions),
    deps: new Proxy(unit.deps, { get: (deps, key) => guardDep(deps[key]) }),
    update: guard(unit.update as Callback),
    reset: guard(unit.reset as Callback),
    get signal() {
      return life.signal
    },
  }
}
