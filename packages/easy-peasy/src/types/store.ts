import type { Middleware, Reducer, Store as ReduxStore, StoreEnhancer } from 'redux'
import type { Dispatch } from './handlers.js'
import type { Actions, Listeners, State } from './mappers.js'
import type { AnyAction, Unchecked } from './members.js'

/** The options of `createStore`. */
export interface EasyPeasyConfig<InitialState = Unchecked, Injections = Unchecked> {
  /** Names the store in DevTools, in storage keys and in scopes. Default `EasyPeasyStore`. */
  name?: string
  /** Part of each storage key: changing it abandons saved data. Default 0. */
  version?: number
  /** Overrides the model's state, leaf by leaf. */
  initialState?: InitialState
  /** Handed to thunks and effects. */
  injections?: Injections
  middleware?: readonly Middleware<Unchecked, Unchecked, Unchecked>[]
  enhancers?: readonly StoreEnhancer<Unchecked, Unchecked>[]
  /** Composes the enhancers, in place of Redux's or DevTools' function. */
  compose?: (...enhancers: Unchecked[]) => Unchecked
  /** Connects to Redux DevTools; an object holds its options. On by default outside production. */
  devTools?: boolean | object | null
  /** Wraps the root reducer. */
  reducerEnhancer?: (reducer: Reducer<Unchecked, AnyAction>) => Reducer<Unchecked, Unchecked>
  /** Hands actions plain state, so that they must return the new state. */
  disableImmer?: boolean
  /** Records actions, for `getMockedActions`, instead of applying them. */
  mockActions?: boolean
}

/** An action that a store with `mockActions` recorded. */
export type MockedAction = AnyAction

/** What `store.addModel` returns. */
export interface AddModelResult {
  /** Resolves when the new slice's saved data has been loaded. */
  resolveRehydration: () => Promise<void>
}

/** A Redux store with easy-peasy's additions, which is also a source for Duetto's hooks. */
export interface Store<
  StoreModel extends object = Unchecked,
  _Config extends EasyPeasyConfig = EasyPeasyConfig,
> extends ReduxStore<State<StoreModel>, AnyAction> {
  dispatch: Dispatch<StoreModel>
  /** The configured name. */
  readonly name: string
  /** Live, read-only state, as on a Duetto store. `getState()` gives plain data. */
  readonly state: State<StoreModel>
  /** The same as `getActions()`. */
  readonly actions: Actions<StoreModel>
  getActions: () => Actions<StoreModel>
  getListeners: () => Listeners<StoreModel>
  getMockedActions: () => MockedAction[]
  clearMockedActions: () => void
  /** Adds a top-level slice and loads its saved data. */
  addModel: <Slice extends object>(key: string, model: Slice) => AddModelResult
  /** Drops a top-level slice, with its state and actions. */
  removeModel: (key: string) => void
  /** Swaps the logic and keeps the state, for hot reload. */
  reconfigure: <NextModel extends object>(model: NextModel) => void
  persist: {
    /** Removes the saved data, and leaves the state alone. */
    clear: () => Promise<void>
    /** Saves what is unsaved, and resolves when storage has it. */
    flush: () => Promise<void>
    /** Resolves when saved data has been loaded. */
    resolveRehydration: () => Promise<void>
  }
}
