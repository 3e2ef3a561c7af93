import type {
  ActionsOf,
  AnyStore,
  FieldKey,
  SetterOf,
  Source,
  StateOf,
  StatusOf,
  StoreOf,
  ThunkName,
} from 'duetto'
import { sameSelection, setterOf, statusAt } from 'duetto/adapter'
import { createMemo, untrack, type Accessor } from 'solid-js'
import { useSource } from './context.js'
import { follow, reflect, useTrackedStore } from './mirror.js'

/**
 * A model's state and actions. The state behaves as a Solid store: read it where you need it, at
 * any depth, and don't destructure it.
 *
 * @example
 * const [state, { checkout }] = useModel(cart)
 */
export function useModel<M extends Source>(source: M): [state: StateOf<M>, actions: ActionsOf<M>] {
  const { state, actions } = useTrackedStore(useSource(source))
  return [state as StateOf<M>, actions as ActionsOf<M>]
}

/**
 * An accessor of one value worked out from a model's state. State objects in it stay live and keep
 * their identity. The selector may read props and Solid's signals too.
 *
 * @example
 * const item = useSelector(cart, (s) => s.items.find((item) => item.id === props.id))
 */
export function useSelector<M extends Source, T>(
  source: M,
  selector: (state: StateOf<M>, store: StoreOf<M>) => T,
  equals: (a: T, b: T) => boolean = sameSelection,
): Accessor<T> {
  const store = useTrackedStore(useSource(source))
  const select = (): T => selector(store.state as StateOf<M>, store as StoreOf<M>)
  // The two versions take a memo's options in different places, so this one keeps its own last value.
  let last: { value: T } | undefined
  const selection = createMemo(() => {
    const value = reflect(follow(select))
    return last && untrack(() => equals(last!.value, value)) ? last : (last = { value })
  })
  return () => selection().value
}

/**
 * One state key and its setter, in the manner of `createSignal`.
 *
 * @example
 * const [coupon, setCoupon] = useField(cart, 'coupon')
 */
export function useField<M extends Source, K extends FieldKey<M>>(
  source: M,
  key: K,
): [value: Accessor<StateOf<M>[K]>, set: SetterOf<M, K>] {
  const store = useTrackedStore(useSource(source))
  return [() => (store.state as StateOf<M>)[key], setterOf(store, key) as SetterOf<M, K>]
}

/**
 * An accessor of a thunk's status. A mounted model's thunk has a dotted name.
 *
 * @example
 * const status = useStatus(cart, 'checkout')
 */
export function useStatus<M extends Source, N extends ThunkName<M>>(
  source: M,
  thunkName: N,
): Accessor<StatusOf<M, N>> {
  return useSelector(
    source,
    (_state, store) => statusAt(store as AnyStore, thunkName) as StatusOf<M, N>,
  )
}

/** A model's actions. They keep their identity. */
export function useActions<M extends Source>(source: M): ActionsOf<M> {
  return useSource(source).actions as ActionsOf<M>
}

/** A model's store, with `state`, `status` and `pending` tracked by Solid. */
export function useStore<M extends Source>(source: M): StoreOf<M> {
  return useTrackedStore(useSource(source)) as StoreOf<M>
}
