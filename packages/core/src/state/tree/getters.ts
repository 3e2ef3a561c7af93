export const GETTER = 'is a getter, and would go stale. Use .computed().'

type Getter = (this: unknown) => unknown
type Lookup = (this: object, key: string) => Getter | undefined

/** Several times quicker than a property descriptor. */
export function getterAt(data: object, key: string): Getter | undefined {
  return (Object.prototype as { __lookupGetter__: Lookup }).__lookupGetter__.call(data, key)
}

/**
 * The key of a getter that works its value out from the object's other keys. Any other getter, as
 * in a framework's props, only stands for a value, and is read once.
 * @param anyGetter Counts those too.
 */
export function derivedKey(data: object, anyGetter = false): string | undefined {
  for (const key in data) {
    const getter = getterAt(data, key)
    if (getter && (anyGetter || readsSibling(data, getter))) return key
  }
  return undefined
}

function readsSibling(data: object, getter: Getter): boolean {
  let found = false
  const get = (_target: object, key: string | symbol): unknown => {
    found ||= typeof key === 'string' && {}.propertyIsEnumerable.call(data, key)
    return Reflect.get(data, key)
  }
  try {
    getter.call(new Proxy({}, { get }))
  } catch {
    // The copy reads it again, on the object itself.
  }
  return found
}
