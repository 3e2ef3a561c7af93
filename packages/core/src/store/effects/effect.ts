import { effect } from '@preact/signals-core'
import type { Callback } from '../../model/definition.js'
import { track } from '../../state/read/tracking.js'
import { untrack } from '../../state/read/untrack.js'
import type { Slice } from '../slice.js'
import { CancelToken } from '../thunks/cancel-token.js'
import { createContext } from '../thunks/context.js'
import { react } from './cascade.js'

/** Runs a model's effect now and whenever what it read changes. Returns the function that stops it. */
export function startEffect(slice: Slice, body: Callback, label: string): () => void {
  const { runtime, name } = slice
  return effect(() => {
    const token = new CancelToken()
    const cleanup = runtime.attempt('effect', () =>
      react(`${name} ${label}`, () => track(() => body(createContext(slice, token)))),
    )
    return () =>
      untrack(() => {
        // The cleanup may still write, so the run ends after it.
        if (typeof cleanup === 'function') runtime.attempt('effect', cleanup as Callback)
        token.end(name, label)
      })
  })
}
