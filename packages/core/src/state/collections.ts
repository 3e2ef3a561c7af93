import { asMethod, type Method } from './arrays.js'
import { nodeOf } from './identity.js'
import type { Lens } from './lens.js'
import { ABSENT } from './node.js'
import { SET, type Dictionary } from './values.js'

type Visitor = (value: unknown, key: unknown, collection: object) => void

function* entries(lens: Lens): Generator<[unknown, unknown]> {
  for (const key of lens.keys()) {
    const shown = lens.showKey(key)
    yield [shown, lens.node.kind === SET ? shown : lens.at(key)]
  }
}

function* keys(lens: Lens): Generator<unknown> {
  for (const key of lens.keys()) yield lens.showKey(key)
}

function* values(lens: Lens): Generator<unknown> {
  for (const [, value] of entries(lens)) yield value
}

/** The key under which a collection has, or would have, `key`. */
function find(lens: Lens, key: unknown): unknown {
  const view = nodeOf(key)?.view?.proxy
  return view && lens.slot(view) !== ABSENT ? view : lens.toKey(key)
}

function put(lens: Lens, key: unknown, value: unknown): object {
  lens.write(find(lens, key), value)
  return lens.proxy
}

const methods: Dictionary<Method> = {
  entries,
  keys,
  values,
  has: (lens, [key]) => lens.slot(find(lens, key)) !== ABSENT,
  get(lens, [key]) {
    const value = lens.at(find(lens, key))
    return value === ABSENT ? undefined : value
  },
  set: (lens, [key, value]) => put(lens, key, value),
  add: (lens, [member]) => put(lens, member, true),
  delete(lens, [key]) {
    const had = lens.slot(find(lens, key)) !== ABSENT
    put(lens, key, ABSENT)
    return had
  },
  clear(lens) {
    lens.allowWrite('clear()')
    for (const key of lens.keys()) lens.write(key, ABSENT)
  },
  forEach(lens, [visit, self]) {
    for (const [key, value] of entries(lens)) (visit! as Visitor).call(self, value, key, lens.proxy)
  },
}

/** A property of a `Map` or `Set` proxy. */
export function collectionMember(lens: Lens, key: string | symbol): unknown {
  if (key === 'size') return lens.size()
  const isSet = lens.node.kind === SET
  const native = ((isSet ? Set : Map).prototype as unknown as Dictionary)[key]
  if (typeof native !== 'function' || key in Object.prototype) return native
  // A method's own name sees through aliases such as `Symbol.iterator`.
  const method = methods[native.name]
  // The newer Set methods (`union` and the like) only read, so a copy serves.
  return method ? asMethod(method) : isSet ? native.bind(new Set(keys(lens))) : native
}
