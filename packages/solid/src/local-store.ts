import type {
  ActionsOf,
  AnyModel,
  AnyStore,
  OptionsFor,
  StateOf,
  StoreOf,
  StoreOptions,
} from 'duetto'
import { DEV, connectStore, prepareStore, startStore } from 'duetto/adapter'
import { onCleanup, untrack } from 'solid-js'
import { afterRender } from './compat.js'
import { useOptionalScope } from './context.js'
import { useTrackedStore } from './mirror.js'
import { keepThroughReload } from './reload.js'

/** A store that starts when the component mounts, and stops when it is disposed. */
export function useOwnedStore<M extends AnyModel>(
  model: M,
  options?: Partial<StoreOptions<M>>,
): StoreOf<M> {
  const scope = useOptionalScope()
  let store: AnyStore | undefined
  if (DEV && process.env.NODE_ENV !== 'production') {
    const state = keepThroughReload(`local ${model?.name}`, () => store?.snapshot())
    if (state) options = { ...options, state } as typeof options
  }
  store = untrack(() => prepareStore(model, options, scope)) as AnyStore
  onCleanup(connectStore(store))
  afterRender(() => store, startStore)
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
  const store = useTrackedStore(useOwnedStore(model, options) as AnyStore)
  return [store.state as StateOf<M>, store.actions as ActionsOf<M>, store as StoreOf<M>]
}
