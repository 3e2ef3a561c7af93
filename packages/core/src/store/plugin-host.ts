import type { Dictionary } from '../data/kinds.js'
import type { Callback } from '../model/definition.js'
import { readSnapshot } from '../state/snapshot/snapshot.js'
import { draftOf } from '../state/write/draft.js'
import { keepState } from './kept-state.js'
import type { CommitListener } from './runtime.js'
import type { Slice } from './slice.js'

/** What a plug-in's `setup` returns. */
export interface Extension {
  readonly computed?: Dictionary<Callback>
  readonly actions?: Dictionary<Callback>
  start?(): unknown
}

/** What a plug-in's `setup` is given: see the public type `PluginHost`. */
export function createHost(slice: Slice): object {
  const { runtime, name, path, state, actions, deps, update } = slice

  function load(recipe: Callback): void {
    // Reported afterwards, since an error handler may call actions, and a refused load mends nothing.
    const mended: unknown[] = []
    const loadInto = (draft: unknown): void => {
      recipe(draft, draftOf(runtime.root.node).proxy)
      for (const each of runtime.slices) {
        for (const { value: repair } of each.partsOf('repair')) {
          repair(draftOf(each.node).proxy, (error: unknown) => mended.push(error))
        }
      }
    }
    runtime.act(slice, slice.typeOf('load'), loadInto, [], true)
    for (const error of mended) runtime.report(error, 'repair')
  }

  return {
    name,
    path,
    state,
    actions,
    deps,
    update,
    store: runtime.store,
    snapshot: () => readSnapshot(slice.node),
    defaults: () => slice.defaults(),
    load,
    onCommit(listener: CommitListener) {
      runtime.commitListeners.add(listener)
      return () => void runtime.commitListeners.delete(listener)
    },
    report: (error: unknown, source: string) => runtime.report(error, source),
    waitFor: (promise: Promise<unknown>) => runtime.waitFor(promise),
    keepForHydration: () => keepState(runtime),
  }
}
