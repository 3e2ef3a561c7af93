import { handlerOf } from '../tree/identity.js'
import type { Handler } from '../tree/node.js'

/** A view, a draft or a reactive view, as far as the methods of arrays, Maps and Sets need to know it. */
export interface Access extends Handler {
  slot(key: unknown): unknown
  slots(): unknown[]
  keys(): Iterable<unknown>
  size(): number
  at(key: unknown): unknown
  items(): unknown[]
  showKey(key: unknown): unknown
  toKey(key: unknown): unknown
  allowWrite(key: unknown): void
  write(key: unknown, value: unknown): void
}

export type Method = (handler: Access, args: never[]) => unknown
export type Native = (...args: unknown[]) => unknown

/**
 * Turns a function of a handler into a method of its proxy.
 * @param native Serves any other `this`, such as another library's proxy around ours.
 */
export function asMethod(run: Method, native: Native): Native {
  return function (this: unknown, ...args) {
    const handler = handlerOf(this) as Access | undefined
    return handler ? run(handler, args as never[]) : native.apply(this, args)
  }
}
