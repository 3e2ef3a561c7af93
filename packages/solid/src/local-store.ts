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
import { DEV, connectStore, prepareStore, startStore, warnOfChangedInput } from 'duetto/adapter'
import { createMemo, onCleanup, untrack, type Accessor } from 'solid-js'
import { afterRender } from './compat.js'
import { useOptionalScope } from './context.js'
import { forwardStore } from './forward.js'
import { useTrackedStore } from './binding.js'
import { keepThroughReload } from './reload.js'

/** A store that starts when the component mounts, and stops when it is disposed. */
export function useOwnedStore<M extends AnyModel>(
  model: M,
  options?: Partial<StoreOptions<M>>,
): StoreOf<M> {
  const scope = useOptionalScope()
  const given = options
  let store: AnyStore | undefined
  if (DEV && process.env.NODE_ENV !== 'production') {
    const state = keepThroughReload(`local ${model?.name}`, () => store?.snapshot())
    if (state) options = { ...options, state } as typeof options
  }
  store = untrack(() => prepareStore(model, options, scope)) as AnyStore
  onCleanup(connectStore(store))
  afterRender(() => {
    if (DEV && process.env.NODE_ENV !== 'production') warnOfChangedInput(store, given)
    return store
  }, startStore)
  return store as StoreOf<M>
}

/** An owned store for each `key`, which is a getter or an accessor. The old one stops first. */
export function useKeyedStore<M extends AnyModel>(
  model: M,
  options: Partial<StoreOptions<M>> & KeyOption<unknown>,
): Accessor<StoreOf<M>> {
  const key = createMemo(() => {
    const given = options.key
    return typeof given === 'function' ? given() : given
  })
  return createMemo(() => (key(), untrack(() => useOwnedStore(model, options))))
}

/**
 * A store of its own for each instance of the component. `input` and `state` are read once for
 * each `key`, and needs come from the nearest `Provider`.
 *
 * @example
 * const [form, actions] = useLocalStore(editor, {
 *   get key() { return props.note.id },
 *   get input() { return props.note },
 * })
 */
export function useLocalStore<M extends AnyModel>(
  model: M,
  ...[options]: OptionsFor<
    NoInfer<M>,
    StoreOptions<NoInfer<M>> & KeyOption<KeyOption['key'] | Accessor<KeyOption['key']>>
  >
): [state: StateOf<M>, actions: ActionsOf<M>, store: StoreOf<M>] {
  const store =
    options && 'key' in options
      ? forwardStore(useKeyedStore(model, options) as Accessor<AnyStore>)
      : useTrackedStore(useOwnedStore(model, options) as AnyStore)
  return [store.state as StateOf<M>, store.actions as ActionsOf<M>, store as StoreOf<M>]
}
