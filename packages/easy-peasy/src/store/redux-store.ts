import { batch } from 'duetto'
import { DEV } from 'duetto/adapter'
import {
  applyMiddleware,
  compose,
  legacy_createStore,
  type Middleware,
  type Reducer,
  type Store,
  type StoreEnhancer,
} from 'redux'
import type { StoreState } from '../state/store-state.js'
import type { AnyAction } from '../types/members.js'
import type { EasyPeasyConfig } from '../types/store.js'

type Compose = NonNullable<EasyPeasyConfig['compose']>

function devToolsCompose(name: string, { devTools }: EasyPeasyConfig): Compose | undefined {
  if (typeof window === 'undefined') return undefined
  const isOnByDefault = DEV && process.env.NODE_ENV !== 'production'
  if (!(devTools === undefined ? isOnByDefault : devTools)) return undefined
  const host = window as { __REDUX_DEVTOOLS_EXTENSION_COMPOSE__?: (options: object) => Compose }
  return host.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__?.({
    name,
    ...(typeof devTools === 'object' && devTools),
  })
}

/**
 * Puts a Redux store in front of a store's state, and returns it with a way to renew its root reducer.
 *
 * As long as nothing outside can see the reducer, Redux holds no state, and an action builds no
 * view. Enhancers and DevTools need a reducer of any state: then ours is made equal to the
 * state that comes in, and afterwards to the one that Redux ends up with.
 */
export function createReduxStore(
  storeState: StoreState,
  config: EasyPeasyConfig,
  middleware: readonly Middleware[],
  initialState: () => unknown,
): [store: Store, renewReducer: () => void] {
  const { enhancers = [], reducerEnhancer } = config
  const customCompose = config.compose ?? devToolsCompose(storeState.name, config)
  const isExposed = !!(enhancers.length || reducerEnhancer || customCompose)

  /** The state of Redux that ours stands for. */
  let followed: unknown = isExposed ? storeState.getState() : undefined
  function follow(state: unknown): void {
    if (state === followed) return
    storeState.replace(state ?? initialState())
    followed = state
  }

  const hiddenReducer: Reducer = (_state, action) => {
    storeState.apply(action)
    return (followed = undefined)
  }
  const exposedReducer: Reducer = (state, action) => {
    follow(state)
    storeState.apply(action)
    return (followed = storeState.getState())
  }
  const rootReducer = (): Reducer =>
    isExposed ? (reducerEnhancer?.(exposedReducer) ?? exposedReducer) : hiddenReducer

  const readFromStoreState: StoreEnhancer = (create) => (reducer, preloaded) => {
    const store = create(reducer, preloaded) as Store
    const catchUp = (): void => follow(store.getState())
    // The batch keeps Duetto's subscribers, who may dispatch, waiting until the reducer is over.
    const reducing = <Result>(run: () => Result): Result =>
      batch(() => {
        try {
          return run()
        } finally {
          catchUp()
        }
      })
    catchUp()
    store.subscribe(catchUp)
    const getState = (): unknown => storeState.getState()
    return {
      ...store,
      ...observableOf(store.subscribe, getState),
      getState,
      dispatch: (action: AnyAction) => reducing(() => store.dispatch(action)),
      replaceReducer(next: Reducer) {
        const startsFromStoreState: Reducer = (state, action) => next(state ?? getState(), action)
        reducing(() =>
          store.replaceReducer(isExposed || next === hiddenReducer ? next : startsFromStoreState),
        )
      },
    } as never
  }

  const enhancer = (customCompose ?? compose)(
    compose(applyMiddleware(...middleware), readFromStoreState),
    ...enhancers,
  )
  const store = legacy_createStore(rootReducer(), followed, enhancer)
  return [store, () => store.replaceReducer(rootReducer())]
}

/** The interface that RxJS looks for. Redux's own would report the state that Redux holds. */
function observableOf(subscribe: Store['subscribe'], getState: () => unknown): object {
  const key = (Symbol as { observable?: symbol }).observable ?? '@@observable'
  const observable = {
    [key]: (): object => observable,
    subscribe(observer: { next?(state: unknown): void }) {
      const emit = (): void => observer.next?.(getState())
      emit()
      return { unsubscribe: subscribe(emit) }
    },
  }
  return { [key]: () => observable }
}
