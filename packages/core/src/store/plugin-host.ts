import type { Callback } from '../model/definition.js'
import { readSnapshot } from '../state/snapshot/snapshot.js'
import { getSlot } from '../state/tree/node.js'
import { transaction } from '../state/write/undo-log.js'
import type { CommitListener } from './dispatcher.js'
import { keepState } from './kept-state.js'
import { load } from './load.js'
import type { Runtime } from './runtime.js'
import type { Slice } from './slice.js'

/** What a plug-in's `setup` is given: see the public type `PluginHost`. */
export function createHost(runtime: Runtime, slice: Slice): object {
  const { name, path, state, actions, deps, update, reset } = slice
  return {
    name,
    path,
    state,
    actions,
    deps,
    update,
    reset,
    store: runtime.store,
    snapshot: () => readSnapshot(slice.node),
    defaults: () => slice.defaults(),
    load: (recipe: Callback, type?: string) => load(runtime, slice, recipe, type),
    check: () => runtime.checks.forEach((check) => check()),
    running: () => runtime.running,
    writes: (from: number) =>
      transaction.structural
        ? undefined
        : transaction.writes.slice(from).map(({ node, key }) => [node, key, getSlot(node, key)]),
    onCommit(listener: CommitListener) {
      runtime.commitListeners.add(listener)
      return () => void runtime.commitListeners.delete(listener)
    },
    report: (error: unknown, source: string) => runtime.report(error, source),
    waitFor: (promise: Promise<unknown>) => runtime.waitFor(promise),
    keepForHydration: () => keepState(runtime),
  }
}
