import { createEffect, createMemo, onCleanup, runWithOwner } from 'solid-js'
import { ScopeContext } from '../context.js'

function isSolid1(): boolean {
  return 'Provider' in ScopeContext
}

// Solid 2 must not count a memo that is made late among its hydration ids. Solid 1 takes this as
// an initial value, which is never seen.
const UNCOUNTED = { transparent: true }

/** A memo that holds any value. Solid 2 would wait for a promise that was not boxed. */
export function createValue<T>(compute: () => T): () => T {
  let box: { value: T } | undefined
  const memo = createMemo<{ value: T }>(() => {
    const value = compute()
    return box && Object.is(box.value, value) ? box : (box = { value })
  }, UNCOUNTED as never)
  return () => memo().value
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
