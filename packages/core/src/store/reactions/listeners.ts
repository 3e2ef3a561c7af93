import type { Dictionary } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import { targets, type Event } from '../events.js'
import type { Runtime } from '../runtime.js'
import type { Slice } from '../slice.js'
import { isStore } from '../source.js'
import { createContext } from '../thunks/context.js'
import { react } from './cascade.js'

/** A model's listener, bound to one of its targets. */
export interface Listener {
  /** The store that it listens to. */
  readonly source: Runtime
  readonly hear: (event: Event) => void
}

/** Finds the targets of a slice's listeners. It attaches nothing. */
export function listenersOf(slice: Slice): Listener[] {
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
          "A listener's target is no action or thunk. Return one, as in .on((own) => own.add, …).",
        )
      }
      const hear = (event: Event): void => {
        if (event.type !== target.type || event.stage !== target.stage) return
        runtime.attempt('listener', () =>
          react(`${name} on ${event.type}`, () =>
            listener(createContext(slice, runtime.lifecycle.token), event),
          ),
        )
      }
      return { source: target.runtime, hear }
    }),
  )
}
