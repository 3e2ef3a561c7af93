import { SET, type Dictionary } from '../../data/kinds.js'
import { nodeOf } from '../tree/identity.js'
import { ABSENT } from '../tree/node.js'
import { asMethod, type Access, type Method, type Native } from './methods.js'

type Visitor = (value: unknown, key: unknown, collection: object) => void

function* entries(handler: Access): Generator<[unknown, unknown]> {
  for (const key of handler.keys()) {
    const shown = handler.showKey(key)
    const value = handler.node.kind === SET ? shown : handler.at(key)
    // An action may have deleted it since the keys were listed.
    if (value !== ABSENT) yield [shown, value]
  }
}

function* keys(handler: Access): Generator<unknown> {
  for (const key of handler.keys()) yield handler.showKey(key)
}

function* values(handler: Access): Generator<unknown> {
  for (const [, value] of entries(handler)) yield value
}

/** The key under which a collection has, or would have, `key`. */
function find(handler: Access, key: unknown): unknown {
  const view = nodeOf(key)?.view?.proxy
  return view && handler.slot(view) !== ABSENT ? view : handler.toKey(key)
}

function put(handler: Access, key: unknown, value: unknown): object {
  handler.write(find(handler, key), value)
  return handler.proxy
}

function getOrInsert(handler: Access, key: unknown, make: (key: unknown) => unknown): unknown {
  if (handler.slot(find(handler, key)) === ABSENT) put(handler, key, make(key))
  return handler.at(find(handler, key))
}

const methods: Dictionary<Method> = {
  getOrInsert: (handler, [key, value]) => getOrInsert(handler, key, () => value),
  getOrInsertComputed: (handler, [key, make]) => getOrInsert(handler, key, make!),
  entries,
  keys,
  values,
  has: (handler, [key]) => handler.slot(find(handler, key)) !== ABSENT,
  get(handler, [key]) {
    const value = handler.at(find(handler, key))
    return value === ABSENT ? undefined : value
  },
  set: (handler, [key, value]) => put(handler, key, value),
  add: (handler, [member]) => put(handler, member, true),
  delete(handler, [key]) {
    const had = handler.slot(find(handler, key)) !== ABSENT
    put(handler, key, ABSENT)
    return had
  },
  clear(handler) {
    handler.allowWrite('clear()')
    for (const key of handler.keys()) handler.write(key, ABSENT)
  },
  forEach(handler, [visit, self]) {
    for (const [key, value] of entries(handler))
      (visit! as Visitor).call(self, value, key, handler.proxy)
  },
}

/** A property of a `Map` or `Set` proxy. */
export function collectionMember(handler: Access, key: string | symbol): unknown {
  if (key === 'size') return handler.size()
  const isSet = handler.node.kind === SET
  const native = ((isSet ? Set : Map).prototype as unknown as Dictionary)[key]
  if (typeof native !== 'function' || key in Object.prototype) return native
  const method = key === Symbol.iterator ? (isSet ? keys : entries) : methods[key]
  // The newer Set methods (`union` and the like) only read, so a copy serves.
  return method
    ? asMethod(method, native as Native)
    : isSet
      ? native.bind(new Set(keys(handler)))
      : native
}
