import { MAP, kindOf, type Dictionary } from '../../../data/kinds.js'
import { toKey } from '../../read/view.js'
import { SLOTS } from '../../tree/node.js'

/**
 * A proxy that does for a large plain container, key by key, what is done for a small one at once.
 * @param show Converts a value that is read from `source`.
 * @param open Comes before a write to one key, or with `SLOTS`, before anything else. It returns the
 * container to go on with.
 */
export function overlay(
  source: object,
  show: (value: unknown, key: unknown) => unknown,
  open: (key: unknown) => object,
): object {
  const isCollection = kindOf(source) >= MAP
  let data = source
  const opened = (key: unknown): object => (data === source ? (data = open(key)) : data)

  function call(method: string | symbol, args: unknown[]): unknown {
    const [key] = args
    if (data === source && (method === 'get' || method === 'has')) {
      const map = source as Map<unknown, unknown>
      const found = map.has(key) ? key : toKey(key)
      return show(map[method](found), found)
    }
    const target = opened(method === 'set' || method === 'add' ? key : SLOTS) as Dictionary
    const result = (target[method] as (...args: unknown[]) => unknown)(...args)
    return result === target ? proxy : result
  }

  const proxy: object = new Proxy(source, {
    get(_target, key) {
      const value = (data as Dictionary)[key]
      if (!isCollection)
        return data === source && Object.hasOwn(data, key) ? show(value, key) : value
      const isMethod = typeof value === 'function' && !(key in Object.prototype)
      return isMethod ? (...args: unknown[]) => call(key, args) : value
    },
    has: (_target, key) => key in data,
    ownKeys: () => Reflect.ownKeys(data),
    getOwnPropertyDescriptor: (_target, key) => Reflect.getOwnPropertyDescriptor(data, key),
    // `push` ends by setting the length that the array already has.
    set: (_target, key, value) =>
      (key === 'length' && (data as unknown[]).length === value) ||
      Reflect.set(opened(key), key, value),
    defineProperty: (_target, key, how) => Reflect.defineProperty(opened(key), key, how),
    deleteProperty: (_target, key) => Reflect.deleteProperty(opened(SLOTS), key),
  })
  return proxy
}
