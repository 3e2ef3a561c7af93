import type { Dictionary } from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import { isStore } from '../brand.js'
import { targets, type Emitter, type Hear } from '../events.js'
import type { Slice } from '../slice.js'
import type { CancelToken } from '../thunks/cancel-token.js'
import { createContext } from '../thunks/context.js'
import { react } from './cascade.js'

/** A model's listener, bound to one of its targets. */
export interface Listener {
  /** The store that it listens to. */
  readonly source: Emitter
  readonly hear: Hear
}

/** Finds the targets of a slice's listeners. It attaches nothing. */
export function listenersOf(slice: Slice, life: { readonly token: CancelToken }): Listener[] {
  const { runtime, name } = slice
  // To the function that picks targets, a needed store is its actions.
  const deps: Dictionary = { ...slice.deps }
  for (const [key, dep] of Object.entries(deps)) if (isStore(dep)) deps[key] = dep.actions

  return slice.partsOf('listener').flatMap(({ pick, value: listener }) =>
    Array.from(new Set([pick(slice.actions, deps)].flat()), (picked) => {
      const target = targets.get(picked as object)
      if (!target) {
        throw new DuettoError(
          name,
          "A listener's target is no action or thunk.",
          advice('Return one, as in .on((own) => own.add, …).'),
        )
      }
      const hear: Hear = (event) => {
        if (event.type !== target.type || event.stage !== target.stage) return
        runtime.attempt('listener', () =>
          react(`${name} on ${event.type}`, () =>
            listener(createContext(slice, life.token), event),
          ),
        )
      }
      return { source: target.emitter, hear }
    }),
  )
}
