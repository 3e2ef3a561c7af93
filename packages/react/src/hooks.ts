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
import {
  SelectionReader,
  createReader,
  hydrationStore,
  setterOf,
  statusAt,
  type Reader,
} from 'duetto/adapter'
import { useCallback, useMemo, useRef, useSyncExternalStore } from 'react'
import { useSource } from './context.js'

/** Subscribes to a reader of a store. A hydrating render reads the state that the server had. */
function useReader<S extends AnyStore, T>(
  store: S,
  read: (store: S) => Reader<T>,
  deps: unknown[],
): T {
  const { subscribe, get, getHydrating } = useMemo(() => {
    const reader = read(store)
    let hydrating: Reader<T> | undefined
    const getHydrating = (): T => {
      const twin = hydrationStore(store)
      return (hydrating ??= twin === store ? reader : read(twin)).get()
    }
    return { subscribe: reader.subscribe, get: reader.get, getHydrating }
  }, deps)
  return useSyncExternalStore(subscribe, get, getHydrating)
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
 * One state key and its setter, in the manner of `useState`.
 *
 * @example
 * const [coupon, setCoupon] = useField(cart, 'coupon')
 */
export function useField<M extends Source, K extends FieldKey<M>>(
  source: M,
  key: K,
): [value: StateOf<M>[K], set: SetterOf<M, K>] {
  const value = useSelector(
    source,
    useCallback((state: StateOf<M>) => state[key], [key]),
  )
  return [value, setterOf(useSource(source), key) as SetterOf<M, K>]
}

/**
 * The status of a thunk. A mounted model's thunk has a dotted name.
 *
 * @example
 * const { stage } = useStatus(cart, 'checkout')
 */
export function useStatus<M extends Source, N extends ThunkName<M>>(
  source: M,
  thunkName: N,
): StatusOf<M, N> {
  const select = useCallback(
    (_state: unknown, store: unknown) => statusAt(store as AnyStore, thunkName),
    [thunkName],
  )
  return useSelector(source, select) as StatusOf<M, N>
}

/** A model's actions. They keep their identity, and never make the component render again. */
export function useActions<M extends Source>(source: M): ActionsOf<M> {
  return useSource(source).actions as ActionsOf<M>
}

/** A model's store, for callbacks and effects. The component is not subscribed to it. */
export function useStore<M extends Source>(source: M): StoreOf<M> {
  return useSource(source) as StoreOf<M>
}
