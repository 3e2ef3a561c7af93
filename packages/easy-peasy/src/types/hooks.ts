import type { Dispatch } from './handlers.js'
import type { Actions, State } from './mappers.js'
import type { Store } from './store.js'

/** Whether two selections count as the same. */
export type EqualityFunction<Result> = (previous: Result, next: Result) => boolean

/** The hooks, typed for one model. */
export interface TypedHooks<StoreModel extends object> {
  /** The store itself. It does not subscribe. */
  useStore: () => Store<StoreModel>
  /** A selection from the state. The selector reruns only when something that it read changes. */
  useStoreState: <Result>(
    selector: (state: State<StoreModel>) => Result,
    equal?: EqualityFunction<Result>,
  ) => Result
  /** A selection from the actions. It does not subscribe. */
  useStoreActions: <Result>(pick: (actions: Actions<StoreModel>) => Result) => Result
  /** The store's `dispatch`. */
  useStoreDispatch: () => Dispatch<StoreModel>
  /** False at first, and true once the load of saved data is over. */
  useStoreRehydrated: () => boolean
  /** The picked actions, each called in a transition, and whether one is pending. */
  useStoreTransition: <Result>(
    pick: (actions: Actions<StoreModel>) => Result,
  ) => [actions: Result, isPending: boolean]
  /** A selection that may lag behind while React does more urgent work. */
  useStoreDeferredState: <Result>(
    selector: (state: State<StoreModel>) => Result,
    equal?: EqualityFunction<Result>,
  ) => Result
  /** A selection with hoped-for changes on top, for as long as a transition lasts. React 19 only. */
  useStoreOptimistic: <Result, Update = Result>(
    selector: (state: State<StoreModel>) => Result,
    update: (current: Result, change: Update) => Result,
  ) => [value: Result, addOptimistic: (change: Update) => void]
}
