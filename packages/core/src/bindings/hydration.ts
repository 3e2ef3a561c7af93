import type { Dictionary } from '../data/kinds.js'
import { isModel } from '../model/model.js'
import type { AnyStore } from '../model/types/index.js'
import { takeSnapshot } from '../state/snapshot/snapshot.js'
import { keptStates } from '../store/kept-state.js'
import type { Runtime } from '../store/runtime.js'
import { runtimeOf } from '../store/source.js'
import { buildStore } from '../store/store.js'

const copies = new WeakMap<Runtime, { state: object; store: object }>()

/** A store and all that it needs, at any depth. */
function withNeeds(runtime: Runtime): Runtime[] {
  const all = new Set([runtime])
  for (const each of all) for (const dep of each.needed) all.add(dep)
  return [...all]
}

function hasChanged(runtime: Runtime): boolean {
  return keptStates.has(runtime) && keptStates.get(runtime) !== takeSnapshot(runtime.tree.root)
}

/**
 * What a server or a hydrating render should read in place of a store, so that the two agree: a
 * copy that never starts. In a browser it has the state from before anything was loaded. A store
 * that cannot have loaded anything is its own copy.
 *
 * @param keepsRows For a framework whose rows are keyed by their live objects. A store that has
 * loaded nothing yet is then its own copy too, so the rows outlast hydration.
 */
export function hydrationStore<S extends AnyStore>(store: S, keepsRows = false): S {
  const runtime = runtimeOf(store)
  const all = withNeeds(runtime)
  if (!all.some((each) => keptStates.has(each))) return store
  if (keepsRows && typeof document !== 'undefined' && !all.some(hasChanged)) return store
  const kept = typeof document !== 'undefined' && keptStates.get(runtime)
  const state = kept || takeSnapshot(runtime.tree.root)
  if (copies.get(runtime)?.state !== state) {
    const options = { input: runtime.input, state: state as Dictionary }
    const copy = buildStore(runtime.root.definition, options, (key, need, model) => {
      const dep = runtime.resolve(key, need, model)
      return isModel(need) ? hydrationStore(dep as AnyStore) : dep
    })
    copy.tree.copiedFrom = state
    copies.set(runtime, { state, store: copy.store })
  }
  return copies.get(runtime)!.store as S
}
