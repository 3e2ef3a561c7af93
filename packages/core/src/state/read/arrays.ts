import type { Dictionary } from '../../data/kinds.js'
import { nodeOf } from '../tree/identity.js'
import { transaction } from '../write/undo-log.js'
import { asMethod, type Method, type Native } from './methods.js'
import { scan } from './tracking.js'

export const natives = Array.prototype as unknown as Dictionary<Native>

export const SEARCHES = /^(includes|(lastI|i)ndexOf|__proto__)$/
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
  if (!methods.has(key)) methods.set(key, asMethod(methodFor(key, native), native))
  return methods.get(key)
}

function methodFor(key: string | symbol, native: Native): Method {
  if (MUTATORS.test(String(key))) return (handler) => handler.allowWrite(`${String(key)}()`)
  if (SEARCHES.test(String(key))) {
    // Views, drafts and current snapshots of one object all count as that object.
    return (handler, [item, ...rest]) => {
      const slots = handler.slots()
      const node = nodeOf(item, handler.node.tree)
      if (!node || handler.node.touched !== transaction.id) {
        return native.call(slots, node ?? item, ...rest)
      }
      if (key === 'indexOf' && !rest.length) return slots.findIndex((slot) => nodeOf(slot) === node)
      return native.call(
        slots.map((slot) => nodeOf(slot)),
        node,
        ...rest,
      )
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
