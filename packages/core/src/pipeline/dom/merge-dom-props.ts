import { setOwn } from '../../data/copy.js'
import { isObject, type Dictionary } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import type { DomProps, DomStyle } from './types.js'

type Nothing = null | undefined | false

type Later<Earlier, Next> = undefined extends Next ? Earlier | Exclude<Next, undefined> : Next

type Over<Earlier, Next> = Omit<Earlier, keyof Next> &
  Omit<Next, keyof Earlier> & {
    [K in keyof Earlier & keyof Next]: K extends 'style'
      ? DomStyle
      : K extends 'className'
        ? string
        : Later<Earlier[K], Next[K]>
  }

type Bag<T> = [T] extends [Nothing] ? {} : [T] extends [object] ? T : Partial<Exclude<T, Nothing>>

/** What `mergeDomProps` makes of a list of bags. */
export type MergedDomProps<Bags extends readonly unknown[]> = Bags extends readonly [
  ...infer Rest,
  infer Last,
]
  ? Over<MergedDomProps<Rest>, Bag<Last>> extends infer All
    ? { [K in keyof All]: All[K] }
    : never
  : Bags extends readonly []
    ? {}
    : DomProps

function misuse(message: string): DuettoError {
  return new DuettoError('mergeDomProps', message)
}

function join(key: string, earlier: unknown, later: unknown): unknown {
  if (key === 'className' || key === 'class') return later ? `${earlier} ${later}` : earlier
  if (key === 'style') {
    if (!later) return earlier
    if (typeof earlier === 'string' || typeof later === 'string') {
      throw misuse("A style is a string. Write it as an object: { color: 'red' }.")
    }
    const given = Object.entries(later).filter(([, value]) => value !== undefined)
    return { ...(earlier as object), ...Object.fromEntries(given) }
  }
  if (typeof earlier !== 'function' || !/^on[A-Z]/.test(key)) return later
  if (typeof later !== 'function') return later || earlier
  return (...params: unknown[]) => {
    earlier(...params)
    later(...params)
  }
}

/**
 * Combines bags into a new one. Handlers are all called, in order; classes and styles are joined;
 * otherwise the later wins, unless it is `undefined`.
 *
 * @example
 * <button {...domProps(mergeDomProps(a.triggerProps, { className: 'primary', onClick: track }))} />
 */
export function mergeDomProps<Bags extends readonly (DomProps | object | Nothing)[]>(
  ...bags: Bags
): MergedDomProps<Bags> {
  const merged: Dictionary = {}
  let children: PropertyDescriptor | undefined
  for (const bag of bags as readonly (Dictionary | Nothing)[]) {
    if (!bag) continue
    if (!isObject(bag)) throw misuse(`Expected bags, but got a ${typeof bag}. Pass objects.`)
    for (const key of Object.keys(bag)) {
      // Reading Solid's children creates them, so that is left to whoever shows them.
      if (key === 'children' && Object.getOwnPropertyDescriptor(bag, key)!.get) {
        children = { get: () => bag.children, enumerable: true, configurable: true }
        continue
      }
      const value = bag[key]
      if (value === undefined) continue
      if (key === 'children') children = undefined
      const earlier = Object.hasOwn(merged, key) && merged[key]
      setOwn(merged, key, earlier ? join(key, earlier, value) : value)
    }
  }
  if (children) Object.defineProperty(merged, 'children', children)
  return merged as MergedDomProps<Bags>
}
