import { effect } from '@preact/signals-core'
import type { Callback } from '../model/definition.js'
import { track } from '../state/tracking.js'
import { react } from './chain.js'
import { createContext } from './context.js'
import { Life } from './life.js'
import type { Unit } from './unit.js'
import { untrack } from './untrack.js'

/** Runs a model's effect now and whenever what it read changes. Returns the function that stops it. */
export function startEffect(unit: Unit, body: Callback, label: string): () => void {
  const { runtime, name } = unit
  return effect(() => {
    const life = new Life()
    const cleanup = runtime.attempt('effect', () =>
      react(`${name} ${label}`, () => track(() => body(createContext(unit, life)))),
    )
    return () =>
      untrack(() => {
        // The cleanup may still write, so the run ends after it.
        if (typeof cleanup === 'function') runtime.attempt('effect', cleanup as Callback)
        life.end(name, label)
      })
  })
}
