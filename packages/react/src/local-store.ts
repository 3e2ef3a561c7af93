import type {
  ActionsOf,
  AnyModel,
  AnyStore,
  OptionsFor,
  StateOf,
  StoreOf,
  StoreOptions,
} from 'duetto'
import { prepareStore, startStore } from 'duetto/adapter'
import { useEffect, useState } from 'react'
import { useBeforePaint } from './compat.js'
import { useOptionalScope } from './context.js'
import { useTrackedStore } from './hooks.js'
import { useReload } from './reload.js'

/** A store that starts when the component mounts, and stops when it unmounts. */
export function useOwnedStore<M extends AnyModel>(
  model: M,
  options?: Partial<StoreOptions<M>>,
): StoreOf<M> {
  const scope = useOptionalScope()
  const [store] = useState(() => prepareStore(model, options, scope) as AnyStore)
  useReload(store, model)

  // Suspense runs the cleanups of layout effects when it hides a tree, which must not stop the store.
  useBeforePaint(() => void startStore(store), [])
  useEffect(() => startStore(store), [])
  return store as StoreOf<M>
}

/**
 * A store of its own for each instance of the component. `input` and `state` are read once, and
 * needs come from the nearest `Provider`.
 *
 * @example
 * const [form, actions] = useLocalStore(editor, { input: props.note })
 */
export function useLocalStore<M extends AnyModel>(
  model: M,
  ...[options]: OptionsFor<NoInfer<M>>
): [state: StateOf<M>, actions: ActionsOf<M>, store: StoreOf<M>] {
  const store = useOwnedStore(model, options) as AnyStore
  const { state } = useTrackedStore(store)
  return [state as StateOf<M>, store.actions as ActionsOf<M>, store as StoreOf<M>]
}
