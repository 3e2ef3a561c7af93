import { faceOf, nodeOf } from './identity.js'
import { journal } from './journal.js'
import type { Lens } from './lens.js'
import { scan } from './tracking.js'
import { isObject, type Dictionary } from './values.js'

export type Method = (lens: Lens, args: never[]) => unknown
type Native = (...args: unknown[]) => unknown

const natives = Array.prototype as unknown as Dictionary<Native>

/** Turns a function of a lens into a method of its proxy. */
export function asMethod(run: Method): Native {
  return function (this: unknown, ...args) {
    return run(faceOf(this) as Lens, args as never[])
  }
}

const SEARCHES = /^(includes|(lastI|i)ndexOf)$/
const MUTATORS = /^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/

const methods = new Map<string | symbol, Native>()

/**
 * An array method for read-only lenses. It runs natively over the cached items, since reading
 * each through the proxy is five times slower and would make a dependency per index.
 */
export function arrayMethod(key: string | symbol): unknown {
  const native = natives[key]
  if (key === '__proto__') return undefined
  if (typeof native !== 'function' || key === 'at' || key in Object.prototype) return native
  if (!methods.has(key)) methods.set(key, asMethod(methodFor(key, native)))
  return methods.get(key)
}

function methodFor(key: string | symbol, native: Native): Method {
  if (MUTATORS.test(String(key))) return (lens) => lens.allowWrite(`${String(key)}()`)
  if (SEARCHES.test(String(key))) {
    // Views, drafts and current snapshots of one object all count as that object.
    const identify = (value: unknown): unknown => nodeOf(value) ?? value
    return (lens, [item, ...rest]) => {
      const slots = lens.slots()
      const isUnsettled = isObject(item) && lens.node.touched === journal.turn
      return native.call(isUnsettled ? slots.map(identify) : slots, identify(item), ...rest)
    }
  }
  const arrayParameter = String(key).startsWith('reduce') ? 3 : 2
  return (lens, args) => {
    const callback: unknown = args[0]
    // A callback that takes the array may write to it, so it must not get the cached items.
    const takesArray = typeof callback === 'function' && callback.length > arrayParameter
    return scan(lens.node, () => native.apply(takesArray ? lens.proxy : lens.items(), args))
  }
}
