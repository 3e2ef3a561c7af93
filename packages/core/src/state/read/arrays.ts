import { isObject, type Dictionary } from '../../data/kinds.js'
import { handlerOf, nodeOf } from '../tree/identity.js'
import { transaction } from '../write/undo-log.js'
import { scan } from './tracking.js'
import type { View } from './view.js'

export type Method = (handler: View, args: never[]) => unknown
type Native = (...args: unknown[]) => unknown

const natives = Array.prototype as unknown as Dictionary<Native>

/** Turns a function of a handler into a method of its proxy. */
export function asMethod(run: Method): Native {
  return function (this: unknown, ...args) {
    return run(handlerOf(this) as View, args as never[])
  }
}

const SEARCHES = /^(includes|(lastI|i)ndexOf)$/
const MUTATORS = /^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/

const methods = new Map<string | symbol, Native>()

/**
 * An array method for read-only handlers. It runs natively over the cached items, since reading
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
  if (MUTATORS.test(String(key))) return (handler) => handler.allowWrite(`${String(key)}()`)
  if (SEARCHES.test(String(key))) {
    // Views, drafts and current snapshots of one object all count as that object.
    const identify = (value: unknown): unknown => nodeOf(value) ?? value
    return (handler, [item, ...rest]) => {
      const slots = handler.slots()
      const isUncommitted = isObject(item) && handler.node.touched === transaction.turn
      return native.call(isUncommitted ? slots.map(identify) : slots, identify(item), ...rest)
    }
  }
  const arrayParameter = String(key).startsWith('reduce') ? 3 : 2
  return (handler, args) => {
    const callback: unknown = args[0]
    // A callback that takes the array may write to it, so it must not get the cached items.
    const takesArray = typeof callback === 'function' && callback.length > arrayParameter
    return scan(handler.node, () =>
      native.apply(takesArray ? handler.proxy : handler.items(), args),
    )
  }
}
