import { journal } from './journal.js'
import { Node, type Face } from './node.js'
import { isObject, type Dictionary } from './values.js'

/** The key under which a state proxy gives away its handler. */
export const FACE: unique symbol = Symbol()

/** Every snapshot ever taken, and the node that it shows. */
export const snapshotSources = new WeakMap<object, Node>()

/** The handler behind a view, a draft or a mirror. */
export function faceOf(value: unknown): Face | undefined {
  const face = isObject(value) ? ((value as Dictionary)[FACE] as Face | undefined) : undefined
  return face?.proxy === value ? face : undefined
}

/** The node that a value stands for: as itself, as a proxy, or as its still-current snapshot. */
export function nodeOf(value: unknown): Node | undefined {
  if (!isObject(value)) return undefined
  if (value instanceof Node) return value
  const source = snapshotSources.get(value)
  if (!source) return faceOf(value)?.node
  return source.snapshot === value && source.touched !== journal.turn ? source : undefined
}

/** Whether a value is a live object of some store's state: a view, a draft or a mirror. */
export function isLive(value: unknown): boolean {
  return !!faceOf(value)
}
