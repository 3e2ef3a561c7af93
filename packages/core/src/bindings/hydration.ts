import type { Dictionary } from '../data/kinds.js'
import { isModel } from '../model/model.js'
import type { AnyStore } from '../model/types/index.js'
import { takeSnapshot } from '../state/snapshot/snapshot.js'
import { keptStates } from '../store/kept-state.js'
import type { Runtime } from '../store/runtime.js'
import { runtimeOf } from '../store/source.js'
import { buildStore } from '../store/store.js'

const twins = new WeakMap<Runtime, { state: object; store: object }>()

function needsTwin(runtime: Runtime, seen = new Set<Runtime>()): boolean {
  if (seen.has(runtime)) return false
  seen.add(runtime)
  return keptStates.has(runtime) || runtime.needed.some((dep) => needsTwin(dep, seen))
}

/**
 * What a server or a hydrating render should read in place of a store, so that the two agree: a
 * twin that never starts. In a browser it has the state from before anything was loaded. A store
 * that cannot have loaded anything is its own twin.
 */
export function hydrationStore<S extends AnyStore>(store: S): S {
  const runtime = runtimeOf(store)
  if (!needsTwin(runtime)) return store
  const kept = typeof document !== 'undefined' && keptStates.get(runtime)
  const state = kept || takeSnapshot(runtime.tree.root)
  if (twins.get(runtime)?.state !== state) {
    const options = { input: runtime.input, state: state as Dictionary }
    const twin = buildStore(runtime.root.definition, options, (key, need, model) => {
      const dep = runtime.resolve(key, need, model)
      return isModel(need) ? hydrationStore(dep as AnyStore) : dep
    })
    twins.set(runtime, { state, store: twin.store })
  }
  return twins.get(runtime)!.store as S
}
