import type {
  ActionsOf,
  AnyModel,
  AnyStore,
  KeyOption,
  OptionsFor,
  StateOf,
  StoreOf,
  StoreOptions,
} from 'duetto'
import { DEV, prepareStore, startStore, warnOfChangedInput } from 'duetto/adapter'
import { useEffect, useRef, useState } from 'react'
import { useBeforePaint } from './compat.js'
import { useOptionalScope } from './context.js'
import { useTrackedStore } from './hooks.js'
import { useReload } from './reload.js'

/** A store that starts when the component mounts, and stops when it unmounts or its `key` changes. */
export function useOwnedStore<M extends AnyModel>(
  model: M,
  options?: Partial<StoreOptions<M>> & KeyOption<unknown>,
): StoreOf<M> {
  const scope = useOptionalScope()
  const create = () => ({
    key: options?.key,
    store: prepareStore(model, options, scope) as AnyStore,
  })
  let [made, setMade] = useState(create)
  if (!Object.is(made.key, options?.key)) setMade((made = create()))
  const { store } = made
  if (DEV && process.env.NODE_ENV !== 'production') warnOfChangedInput(store, options)
  useReload(store, model)

  const running = useRef(store)
  // Suspense runs the cleanups of layout effects when it hides a tree, which must not stop the store.
  useBeforePaint(() => {
    // The old store saves before the new one loads.
    if (running.current !== store) running.current.dispose()
    startStore((running.current = store))
  }, [store])
  useEffect(() => startStore(store), [store])
  return store as StoreOf<M>
}

/**
 * A store of its own for each instance of the component. `input` and `state` are read once for
 * each `key`, and needs come from the nearest `Provider`.
 *
 * @example
 * const [form, actions] = useLocalStore(editor, { key: note.id, input: note })
 */
export function useLocalStore<M extends AnyModel>(
  model: M,
  ...[options]: OptionsFor<NoInfer<M>, StoreOptions<NoInfer<M>> & KeyOption>
): [state: StateOf<M>, actions: ActionsOf<M>, store: StoreOf<M>] {
  const store = useOwnedStore(model, options) as AnyStore
  const { state } = useTrackedStore(store)
  return [state as StateOf<M>, store.actions as ActionsOf<M>, store as StoreOf<M>]
}
