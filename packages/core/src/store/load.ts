import type { Dictionary } from '../data/kinds.js'
import { own, type Data } from '../data/records.js'
import type { Callback } from '../model/definition.js'
import { draftOf } from '../state/write/draft.js'
import { reconcile } from '../state/write/reconcile.js'
import type { Runtime } from './runtime.js'
import type { Slice } from './slice.js'

/** Brings in state from outside: the recipe, the repairs and the checks, with no event. */
export function load(runtime: Runtime, slice: Slice, recipe: Callback, type = 'load'): void {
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
  slice.act(slice.typeOf(type), loadInto, [], true)
  for (const error of mended) runtime.report(error, 'repair')
}

/** Writes the keys that `state` has, in mounted models too. Rows keep their identity by `id`. */
export function reconcileKeys({ node, mounts }: Slice, state: Dictionary): void {
  const draft = draftOf(node)
  for (const [key, value] of Object.entries(state)) {
    const mounted = mounts.get(key)
    if (mounted && Object(value) === value) {
      reconcileKeys(mounted, value as Dictionary)
    } else if (!node.model!.computed.has(key)) {
      const slot = { value: own(draft.proxy as Data, key) }
      reconcile(slot, { value })
      draft.write(key, slot.value)
    }
  }
}

/** Tells each model's plug-ins which of its keys a `state` option or a scope's load has brought. */
export function announceKeys(slice: Slice, state: Dictionary | undefined): void {
  if (!state) return
  for (const [key, mounted] of slice.mounts) announceKeys(mounted, state[key] as Dictionary)
  for (const extension of slice.extensions.values()) {
    slice.runtime.attempt('plugin', () => extension.received?.(Object.keys(state)))
  }
}
