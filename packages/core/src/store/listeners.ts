import { DuettoError } from '../errors.js'
import type { Dictionary } from '../state/values.js'
import { react } from './chain.js'
import { createContext } from './context.js'
import { targets, type Event } from './events.js'
import type { Runtime } from './runtime.js'
import { isStore } from './source.js'
import type { Unit } from './unit.js'

/** A model's listener, bound to one of its targets. */
export interface Listener {
  /** The store that it listens to. */
  readonly source: Runtime
  readonly hear: (event: Event) => void
}

/** Finds the targets of a unit's listeners. It attaches nothing. */
export function listenersOf(unit: Unit): Listener[] {
  const { runtime, name } = unit
  // To the function that picks targets, a needed store is its actions.
  const deps: Dictionary = { ...unit.deps }
  for (const [key, dep] of Object.entries(deps)) if (isStore(dep)) deps[key] = dep.actions

  return unit.partsOf('listener').flatMap(({ pick, value: listener }) =>
    Array.from(new Set([pick(unit.actions, deps)].flat()), (picked) => {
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
            listener(createContext(unit, runtime.lifecycle.life), event),
          ),
        )
      }
      return { source: target.runtime, hear }
    }),
  )
}
