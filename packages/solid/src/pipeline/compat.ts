import { createEffect, createMemo, createRenderEffect, onCleanup, runWithOwner } from 'solid-js'
import { isSolid1 } from '../compat.js'

export function isServer(): boolean {
  return typeof document === 'undefined'
}

// Solid 2 must not count a memo that is made late among its hydration ids.
const UNCOUNTED = { transparent: true }

/** A memo that holds any value. Solid 2 would wait for a promise that was not boxed. */
export function createValue<T>(compute: () => T): () => T {
  if (isSolid1()) return createMemo(compute)
  let box: { value: T } | undefined
  const memo = createMemo<{ value: T }>(() => {
    const value = compute()
    return box && Object.is(box.value, value) ? box : (box = { value })
  }, UNCOUNTED as never)
  return () => memo().value
}

/** Sends a memo's errors to the boundary even if nothing shows its value, as Solid 1 does anyway. */
export function surfaceErrors(memo: () => unknown): void {
  // A server would count this effect among its hydration ids, and a browser does not.
  if (isSolid1() || isServer()) return
  const create = createRenderEffect as unknown as (...params: unknown[]) => void
  create(
    () => void memo(),
    () => {},
    UNCOUNTED,
  )
}

/** Runs `cleanup` on unmount. Solid 2 lets only an effect's own cleanup write to signals. */
export function onUnmount(cleanup: () => void): void {
  if (isSolid1()) return createEffect(() => void onCleanup(cleanup))
  const create = createEffect as unknown as (compute: () => void, apply: () => () => void) => void
  create(
    () => {},
    () => cleanup,
  )
}

/** Runs code that may write to signals, whoever calls it. Solid 2 allows that only with no owner. */
export function imperatively<T>(run: () => T): T {
  return isSolid1() ? run() : runWithOwner(null, run)!
}

const unowned = new WeakMap<object, unknown>()

/**
 * A prop as an effect gets it. Solid 2 lets no tracked code write to a signal, so there a callback
 * such as `onChange` runs outside the effect.
 */
export function propForEffect(key: string, value: unknown): unknown {
  if (typeof value !== 'function' || isSolid1() || !/^(on|set)[A-Z]/.test(key)) return value
  if (!unowned.has(value)) {
    const apply = (target: Function, self: unknown, params: unknown[]): unknown =>
      imperatively(() => Reflect.apply(target, self, params))
    unowned.set(value, new Proxy(value, { apply }))
  }
  return unowned.get(value)
}
