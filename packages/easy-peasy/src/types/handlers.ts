import type { Dispatch as ReduxDispatch } from 'redux'
import type { Actions, State } from './mappers.js'
import type { AnyAction, ReduxAction, Unchecked } from './members.js'

/** Redux's `dispatch`, with the store's actions on it. */
export type Dispatch<
  StoreModel extends object = {},
  Action extends ReduxAction = AnyAction,
> = Actions<StoreModel> & ReduxDispatch<Action>

/** Where a thunk or an effect sits in the model. */
export interface Meta {
  key: string
  parent: string[]
  path: string[]
}

/** The third argument of a thunk. */
export interface Helpers<
  Model extends object = {},
  StoreModel extends object = {},
  Injections = Unchecked,
> {
  dispatch: Dispatch<StoreModel>
  /**
   * Ends the thunk with its fail action instead of its success action. The body goes on.
   * As in easy-peasy, an effect's helpers have this type but no `fail`.
   */
  fail: (error?: unknown) => void
  /** The state of the object that holds the thunk. */
  getState: () => State<Model>
  getStoreActions: () => Actions<StoreModel>
  getStoreState: () => State<StoreModel>
  injections: Injections
  meta: Meta
}

/** An action, a thunk or an action type that a listener waits for. */
export type Target = string | { type: string; readonly '~payload'?: unknown }

/** Picks what a listener waits for. A thunk stands for its success action. */
export type TargetResolver<Model extends object = {}, StoreModel extends object = {}> = (
  actions: Actions<Model>,
  storeActions: Actions<StoreModel>,
) => Target | readonly Target[]

/** The payload of whichever of the targets fired. */
export type PayloadOf<Targets> = Targets extends readonly (infer Each)[]
  ? PayloadOf<Each>
  : Targets extends { readonly '~payload'?: [infer Payload] }
    ? Payload
    : Unchecked

/** Picks one input of a computed value or an effect. */
export type StateResolver<Model extends object = {}, StoreModel extends object = {}> = (
  state: State<Model>,
  storeState: State<StoreModel>,
) => Unchecked

/** Pick the inputs of a computed value or an effect. */
export type StateResolvers<Model extends object = {}, StoreModel extends object = {}> =
  | readonly []
  | readonly StateResolver<Model, StoreModel>[]

/** What each resolver of a list returns. */
export type Resolved<Resolvers extends readonly unknown[]> = {
  -readonly [Index in keyof Resolvers]: Resolvers[Index] extends (...args: never[]) => infer Value
    ? Value
    : never
}

/** The second argument of an effect: its inputs before and after an action. */
export interface Change<Inputs> {
  prev: Inputs
  current: Inputs
  action: AnyAction
}

/** Cleans up after an effect, before its next run. */
export type Dispose = () => unknown
