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
import {
  SelectionReader,
  createReader,
  hydrationStore,
  numberReader,
  resolve,
  setterOf,
  statusAt,
  valueAt,
  type Reader,
} from 'duetto/adapter'
import { useCallback, useContext, useMemo, useRef, useSyncExternalStore } from 'react'
import { ScopeContext, required, useOptionalScope, useSource, type Concurrency } from './context.js'

/** Subscribes to a reader of a store. A hydrating render reads the state that the server had. */
export function useReader<S extends AnyStore, T>(
  store: S,
  read: (store: S) => Reader<T>,
  deps: unknown[],
  concurrency: Concurrency | undefined = useContext(ScopeContext)?.concurrency,
): T {
  const show = concurrency?.useShown()
  const { subscribe, get, getHydrating } = useMemo(() => {
    const reader = read((show?.(store) as S) ?? store)
    let hydrating: Reader<T> | undefined
    const getHydrating = (): T => {
      const copy = hydrationStore(store)
      return (hydrating ??= copy === store ? reader : read(copy)).get()
    }
    return { subscribe: reader.subscribe, get: reader.get, getHydrating }
  }, [...deps, show])
  return (concurrency?.useExternalStore ?? useSyncExternalStore)(subscribe, get, getHydrating)
}

/** A store whose `state`, `status` and `pending` are as of this render, and followed once read. */
export function useTrackedStore<S extends AnyStore>(store: S): S {
  return useReader(store, createReader, [store])
}

/**
 * A model's state and actions. The component renders again only for the keys that it has read,
 * and their values are snapshots.
 *
 * @example
 * const [{ total }, { checkout }] = useModel(cart)
 */
export function useModel<M extends Source>(source: M): [state: StateOf<M>, actions: ActionsOf<M>] {
  const store = useSource(source)
  return [useTrackedStore(store).state as StateOf<M>, store.actions as ActionsOf<M>]
}

/**
 * One value worked out from a model's state. The selector reruns only when something that it read
 * has changed. By default, plain objects and arrays are compared one level deep.
 *
 * @example
 * const item = useSelector(cart, (s) => s.items.find((item) => item.id === id))
 */
export function useSelector<M extends Source, T>(
  source: M,
  selector: (state: StateOf<M>, store: StoreOf<M>) => T,
  equals?: (a: T, b: T) => boolean,
): T {
  const store = useSource(source)
  const selections = (useRef<SelectionReader>(undefined).current ??= new SelectionReader())
  return useReader(store, (from) => selections.read(from, selector, equals), [
    store,
    selector,
    equals,
  ])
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
): [value: FieldValue<M, Path>, set: FieldSetter<M, Path>]
/**
 * One state key and its setter, in the manner of `useState`.
 *
 * @example
 * const [coupon, setCoupon] = useField(cart, 'coupon')
 */
export function useField<M extends Source, K extends FieldKey<M>>(
  source: M,
  key: K,
): [value: StateOf<M>[K], set: SetterOf<M, K>]
export function useField(source: Source, field: string | readonly (string | number)[]): unknown {
  const store = useSource(source)
  // A path is most often written inline.
  const id = JSON.stringify(field)
  const select = useCallback((state: object) => valueAt(state, field), [id])
  return [useSelector(store, select), useMemo(() => setterOf(store, field), [store, id])]
}

/**
 * The status of a thunk, or of one of its keys. A mounted model's thunk has a dotted name.
 *
 * @example
 * const { stage } = useStatus(cart, 'checkout')
 */
export function useStatus<M extends Source, N extends ThunkName<M>>(
  source: M,
  thunkName: N,
  key?: ThunkKey,
): StatusOf<M, N> {
  const select = useCallback(
    (_state: unknown, store: unknown) => statusAt(store as AnyStore, thunkName, key),
    [thunkName, key],
  )
  return useSelector(source, select) as StatusOf<M, N>
}

/**
 * The count of thunk runs under way in a model's store, or else in the stores of the nearest
 * `Provider`. It is 0 on a server, and so while hydrating.
 *
 * @example
 * const busy = usePending() > 0
 */
export function usePending(source?: Source): number {
  const scope = useOptionalScope()
  const counter = source ? (resolve(scope, source) as AnyStore) : required(scope, 'usePending')
  const { subscribe, get } = useMemo(() => numberReader(() => counter.pending), [counter])
  return useSyncExternalStore(subscribe, get, () => 0)
}

/** A model's actions. They keep their identity, and never make the component render again. */
export function useActions<M extends Source>(source: M): ActionsOf<M> {
  return useSource(source).actions as ActionsOf<M>
}

/** A model's store, for callbacks and effects. The component is not subscribed to it. */
export function useStore<M extends Source>(source: M): StoreOf<M> {
  return useSource(source) as StoreOf<M>
}
