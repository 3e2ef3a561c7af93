import { isModel } from '../model/model.js'
import type { AnyStore } from '../model/types/index.js'
import { keepState, keptStates } from './hydration.js'
import type { Runtime } from './runtime.js'
import { runtimeOf } from './source.js'
import { buildStore } from './store.js'

const twins = new WeakMap<Runtime, Runtime>()

function needsTwin(runtime: Runtime, seen = new Set<Runtime>()): boolean {
  if (seen.has(runtime)) return false
  seen.add(runtime)
  return keptStates.has(runtime) || runtime.needed.some((dep) => needsTwin(dep, seen))
}

/**
 * What a hydrating render should read in place of a store: a twin that never starts, with the
 * state from before anything was loaded. On a server, and if nothing was, it is the store itself.
 */
export function hydrationStore<S extends AnyStore>(store: S): S {
  const runtime = runtimeOf(store)
  if (typeof document === 'undefined' || !needsTwin(runtime)) return store
  if (!twins.has(runtime)) {
    keepState(runtime)
    const options = { input: runtime.input, state: keptStates.get(runtime) as never }
    const twin = buildStore(runtime.root.definition, options, (key, need, model) => {
      const dep = runtime.resolve(key, need, model)
      return isModel(need) ? hydrationStore(dep as AnyStore) : dep
    })
    twins.set(runtime, twin)
  }
  return twins.get(runtime)!.store as S
}
