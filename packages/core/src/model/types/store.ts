import type { ReadonlySignal } from '@preact/signals-core'
import type { DeepReadonly } from '../../data/readonly.js'
import type { AnyModel, AnyStore } from './any.js'
import type { ErrorHandler } from './events.js'
import type { ActionResult, AllActions, AllStatus, Data, Draft, LiveState } from './members.js'
import type { ActionName, At, InputOf, ThunkPath } from './of.js'
import type { StatusFor, ThunkKey } from './thunks.js'

/** A running model. Name the store of a given model with `StoreOf<typeof model>`. */
export interface Store<State, Computed = {}, Actions = {}, Thunks = {}, Mounts = {}> extends Omit<
  AnyStore,
  'state' | 'actions' | 'status' | 'statusOf' | 'snapshot' | 'subscribe'
> {
  /** Live and deeply read-only, with computed values. */
  readonly state: LiveState<State, Computed, Mounts>
  /** Actions, setters and thunks. The object and its functions keep their identity for good. */
  readonly actions: AllActions<State, Actions, Thunks, Mounts>
  /** The reactive status of each thunk. */
  readonly status: AllStatus<Thunks, Mounts>
  /** The reactive status of a thunk by its dotted name: for one of its keys, or else for all. */
  readonly statusOf: StatusLookup<AllActions<State, Actions, Thunks, Mounts>>
  /** Immutable plain data, without computed values. Unchanged parts keep their identity. */
  snapshot(): DeepReadonly<Data<State, Mounts>>
  /** Calls the listener after any change. Returns an unsubscribe function. */
  subscribe(listener: () => void): () => void
  /**
   * Calls the listener when the selection changes. Returns an unsubscribe function. By default, plain
   * objects and arrays are compared one level deep.
   */
  subscribe<Value>(
    selector: (
      state: LiveState<State, Computed, Mounts>,
      store: Store<State, Computed, Actions, Thunks, Mounts>,
    ) => Value,
    listener: (value: Value, previous: Value) => void,
    equals?: (a: Value, b: Value) => boolean,
  ): () => void
  /** A read-only `@preact/signals-core` signal of the selection. */
  select<Value>(
    selector: (
      state: LiveState<State, Computed, Mounts>,
      store: Store<State, Computed, Actions, Thunks, Mounts>,
    ) => Value,
    equals?: (a: Value, b: Value) => boolean,
  ): ReadonlySignal<Value>
  /** Calls an action or a thunk by its name, such as `'add'` or `'cart.add'`. */
  readonly dispatch: Dispatch<AllActions<State, Actions, Thunks, Mounts>>
  /** Runs an unnamed action: mutate the draft, or return a partial state. */
  update(recipe: (draft: Draft<State, Computed, Mounts>) => ActionResult<State, Mounts>): void
  /** Puts keys back to what the model gives for its input; all keys if none is given. */
  reset(...keys: (keyof State | keyof Mounts)[]): void
}

type StatusLookup<Actions> = <Name extends ThunkPath<Actions>>(
  name: Name,
  key?: ThunkKey,
) => StatusFor<At<Actions, Name>>

/** Calls a member of `Actions` by its dotted name. */
export type Dispatch<Actions> = <Type extends ActionName<Actions>>(
  type: Type,
  ...args: At<Actions, Type> extends (...args: infer Args) => unknown ? Args : never
) => At<Actions, Type> extends (...args: never) => infer Result ? Result : never

/** How one store of a model begins. `input` is required if the model requires it. */
export type InitialOptions<M extends AnyModel> = {
  /** The argument of the model's state function. */
  input?: InputOf<M>
  /** Overrides keys of the initial state. */
  state?: M['~types']['patch']
} & ([] extends M['~types']['input'] ? unknown : { input: InputOf<M> })

/** The option of a store that a component or a scope owns. */
export interface KeyOption<Key = ThunkKey | bigint | boolean | null | undefined> {
  /** When it changes, the store saves and stops, and a fresh one takes its place. */
  key?: Key
}

/** The options of `createStore` and `useLocalStore`. */
export type StoreOptions<M extends AnyModel> = InitialOptions<M> & {
  /** Supplies needs by key: a value for a service, and a store for a model. */
  deps?: Supplied<M['~types']['deps']>
  /** Receives thunk failures and errors that have no caller. The default is `console.error`. */
  onError?: ErrorHandler
}

// The store of an extended model will do, so only what the dependant reads and calls must match.
type Supplied<Deps> = {
  [K in keyof Deps]?:
    | Deps[K]
    | (Deps[K] extends AnyStore ? AnyStore & Pick<Deps[K], 'state' | 'actions'> : never)
}

/** A trailing `options` parameter, which is required if the model requires an input. */
export type OptionsFor<
  M extends AnyModel,
  Options = StoreOptions<M>,
> = [] extends M['~types']['input'] ? [options?: Options] : [options: Options]
