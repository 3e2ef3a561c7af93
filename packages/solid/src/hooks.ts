import type {
  ActionsOf,
  AnyStore,
  FieldKey,
  FieldPath,
  FieldSetter,
  FieldValue,
  SetterOf,
  Source,
  StateOf,
  StatusOf,
  StoreOf,
  ThunkKey,
  ThunkName,
} from 'duetto'
import { sameSelection, setterOf, statusAt, valueAt } from 'duetto/adapter'
import { createMemo, untrack, type Accessor } from 'solid-js'
import { createValueSignal, isHydrating } from './compat.js'
import { keyedStores, required, useOptionalScope, useSource } from './context.js'
import { follow, toReactive, useTrackedStore } from './binding.js'

function useLiveStore(source: Source): AnyStore {
  return keyedStores.has(source) ? (source as AnyStore) : useTrackedStore(useSource(source))
}

function valueOf<T>(given: T | Accessor<T>): T {
  return typeof given === 'function' ? (given as Accessor<T>)() : given
}

/**
 * A model's state and actions. The state behaves as a Solid store: read it where you need it, at
 * any depth, and don't destructure it.
 *
 * @example
 * const [state, { checkout }] = useModel(cart)
 */
export function useModel<M extends Source>(source: M): [state: StateOf<M>, actions: ActionsOf<M>] {
  const { state, actions } = useLiveStore(source)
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
  const store = useLiveStore(source)
  const select = (): T => selector(store.state as StateOf<M>, store as StoreOf<M>)
  // The two versions take a memo's options in different places, so this one keeps its own last value.
  let last: { value: T } | undefined
  const selection = createMemo(() => {
    const value = toReactive(follow(select))
    return last && untrack(() => equals(last!.value, value)) ? last : (last = { value })
  })
  return () => selection().value
}

/**
 * A value at any depth of the state, and its setter. Setting it is one action.
 *
 * @example
 * const [city, setCity] = useField(profile, ['address', 'city'])
 */
export function useField<
  M extends Source,
  const Path extends readonly [string, ...(string | number)[]],
>(
  source: M,
  path: Path & NoInfer<FieldPath<M, Path>>,
): [value: Accessor<FieldValue<M, Path>>, set: FieldSetter<M, Path>]
/**
 * One state key and its setter, in the manner of `createSignal`.
 *
 * @example
 * const [coupon, setCoupon] = useField(cart, 'coupon')
 */
export function useField<M extends Source, K extends FieldKey<M>>(
  source: M,
  key: K,
): [value: Accessor<StateOf<M>[K]>, set: SetterOf<M, K>]
export function useField(source: Source, field: string | readonly (string | number)[]): unknown {
  const store = useLiveStore(source)
  const find = (): ((value: unknown) => void) => untrack(() => setterOf(store, field))
  const setter = find()
  return [
    () => valueAt(store.state, field),
    keyedStores.has(store) ? (value: unknown) => find()(value) : setter,
  ]
}

/**
 * An accessor of the status of a thunk, or of one of its keys, which may be an accessor too. A
 * mounted model's thunk has a dotted name.
 *
 * @example
 * const status = useStatus(cart, 'checkout')
 */
export function useStatus<M extends Source, N extends ThunkName<M>>(
  source: M,
  thunkName: N,
  key?: ThunkKey | Accessor<ThunkKey | undefined>,
): Accessor<StatusOf<M, N>> {
  return useSelector(
    source,
    (_state, store) => statusAt(store as AnyStore, thunkName, valueOf(key)) as StatusOf<M, N>,
  )
}

/**
 * An accessor of the count of thunk runs under way in a model's store, or else in the stores of the
 * nearest `Provider`. It is 0 on a server, and so while hydrating.
 *
 * @example
 * const pending = usePending()
 */
export function usePending(source?: Source): Accessor<number> {
  const counter = source ? useSource(source) : required(useOptionalScope(), 'usePending')
  const hydrating = isHydrating()
  const [isLive, setLive] = createValueSignal(!hydrating)
  if (hydrating && typeof document !== 'undefined') queueMicrotask(() => setLive(true))
  return createMemo(() => (isLive() ? follow(() => counter.pending) : 0))
}

/** A model's actions. They keep their identity. */
export function useActions<M extends Source>(source: M): ActionsOf<M> {
  return useSource(source).actions as ActionsOf<M>
}

/** A model's store, with `state`, `status` and `pending` tracked by Solid. */
export function useStore<M extends Source>(source: M): StoreOf<M> {
  return useLiveStore(source) as StoreOf<M>
}
