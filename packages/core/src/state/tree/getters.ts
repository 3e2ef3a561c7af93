export const GETTER = 'is a getter, and would go stale. Use .computed().'

type Getter = (this: unknown) => unknown
type Lookup = (this: object, key: string) => Getter | undefined

/** Several times quicker than a property descriptor. */
export function getterAt(data: object, key: string): Getter | undefined {
  return (Object.prototype as { __lookupGetter__: Lookup }).__lookupGetter__.call(data, key)
}

let inspected: object | undefined
let readsSibling = false

/** Stands for the inspected object as the `this` of its getters. */
const spy = /* @__PURE__ */ new Proxy(
  {},
  {
    get(_target, key) {
      readsSibling ||= typeof key === 'string' && {}.propertyIsEnumerable.call(inspected, key)
      return Reflect.get(inspected!, key)
    },
  },
)

/**
 * The key of a getter that works its value out from the object's other keys. Any other getter, as
 * in a framework's props, only stands for a value.
 * @param anyGetter Counts those too.
 */
export function derivedKey(data: object, anyGetter = false): string | undefined {
  readsSibling = false
  for (const key in data) {
    inspected = data
    try {
      // Reading every key this way takes half the time of asking which are getters.
      if (anyGetter) readsSibling = !!getterAt(data, key)
      else Reflect.get(data, key, spy)
    } catch {
      // The copy reads it again, on the object itself.
    }
    inspected = undefined
    if (readsSibling) return key
  }
  return undefined
}
