import { setOwn } from '../../data/copy.js'
import { OBJECT, kindOf, type Dictionary } from '../../data/kinds.js'

type Whole =
  | Function
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>

type Over<Earlier, Later> = Later extends Whole
  ? Later
  : Earlier extends Whole
    ? Later
    : Later extends object
      ? Earlier extends object
        ? Omit<Earlier, keyof Later> & {
            [K in keyof Later]: K extends keyof Earlier ? Over<Earlier[K], Later[K]> : Later[K]
          }
        : Later
      : Later

/** What `merge` makes of a list of objects. */
export type Merged<Objects extends readonly unknown[]> = Objects extends readonly [
  ...infer Rest,
  infer Last,
]
  ? [Last] extends [null | undefined]
    ? Merged<Rest>
    : Over<Merged<Rest>, NonNullable<Last>>
  : Objects extends readonly []
    ? {}
    : NonNullable<Objects[number]>

/**
 * Combines objects into a new one. It is deep for plain objects, and the later wins. Arrays and
 * everything else are replaced whole. No argument is changed.
 *
 * @example
 * merge({ style: { color: 'red' } }, { style: { margin: 0 } }) // { style: { color: 'red', margin: 0 } }
 */
export function merge<Objects extends readonly (object | null | undefined)[]>(
  ...objects: Objects
): Merged<Objects> {
  const merged: Dictionary = {}
  for (const object of objects) {
    for (const [key, value] of Object.entries(object ?? {})) {
      const earlier = Object.hasOwn(merged, key) ? merged[key] : undefined
      const combines = earlier !== value && kindOf(earlier) === OBJECT && kindOf(value) === OBJECT
      setOwn(merged, key, combines ? merge(earlier as object, value as object) : value)
    }
  }
  return merged as Merged<Objects>
}
