/**
 * What a type parameter means when a model leaves it out. Existing easy-peasy code relies on
 * unnamed injections, results and untyped models being unchecked.
 */
// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any

/**
 * Names type parameters that a helper infers from its place in the model, without comparing them:
 * a member written for one model still fits a model that extends it.
 */
export type Context<_Parameters> = unknown

/** A model member that changes the state of `Model`. Made by `action`. */
export interface Action<Model extends object = {}, Payload = void> {
  readonly '~kind': 'action'
  readonly type: 'action'
  readonly '~context'?: Context<Model>
  readonly payload: Payload
}

/** An action that runs when other actions do. Made by `actionOn`. */
export interface ActionOn<Model extends object = {}, StoreModel extends object = {}> {
  readonly '~kind': 'actionOn'
  readonly type: 'actionOn'
  readonly '~context'?: Context<[Model, StoreModel]>
}

/** A model member for side effects and async work. Made by `thunk`. */
export interface Thunk<
  Model extends object = {},
  Payload = undefined,
  Injections = Unchecked,
  StoreModel extends object = {},
  Result = Unchecked,
> {
  readonly '~kind': 'thunk'
  readonly type: 'thunk'
  readonly '~context'?: Context<[Model, Injections, StoreModel]>
  readonly payload: Payload
  readonly result: Result
}

/** A thunk that runs when other actions do. Made by `thunkOn`. */
export interface ThunkOn<
  Model extends object = {},
  Injections = Unchecked,
  StoreModel extends object = {},
> {
  readonly '~kind': 'thunkOn'
  readonly type: 'thunkOn'
  readonly '~context'?: Context<[Model, Injections, StoreModel]>
}

/** A value derived from state, which reads as `Result`. Made by `computed`. */
export interface Computed<
  Model extends object = {},
  Result = Unchecked,
  StoreModel extends object = {},
> {
  readonly '~kind': 'computed'
  readonly type: 'computed'
  readonly '~context'?: Context<[Model, StoreModel]>
  readonly result: Result
}

/** A side effect that runs when chosen state changes. Made by `effectOn`. */
export interface EffectOn<
  Model extends object = {},
  StoreModel extends object = {},
  Injections = Unchecked,
> {
  readonly '~kind': 'effectOn'
  readonly type: 'effectOn'
  readonly '~context'?: Context<[Model, StoreModel, Injections]>
}

/** A Redux action. */
export type ReduxAction<Type extends string = string> = { type: Type }

/** A Redux action with any other fields. */
export type AnyAction = ReduxAction & { [field: string]: Unchecked }

/** A key that an ordinary Redux reducer owns, which reads as `State`. Made by `reducer`. */
export interface Reducer<State = Unchecked, Action extends ReduxAction = AnyAction> {
  readonly '~kind': 'reducer'
  readonly type: 'reducer'
  readonly '~context'?: Context<Action>
  readonly result: State
}

/** State whose type is a type parameter of the model, and reads as `Value`. Made by `generic`. */
export interface Generic<Value> {
  readonly '~kind': 'generic'
  readonly result: Value
}

/** Where a thunk stands. */
export type ThunkStage = 'idle' | 'busy' | 'completed' | 'failed'

/** The keys of a model's own thunks. */
export type ThunkNames<Model> = {
  [Key in Exclude<keyof Model, 'thunkStages'>]: Model[Key] extends { '~kind': 'thunk' }
    ? Key
    : never
}[Exclude<keyof Model, 'thunkStages'>]

/** What `thunkStagesModel` adds to `Model`. Give `Names` if only some thunks are followed. */
export interface ThunkStagesModel<Model extends object, Names = PropertyKey> {
  thunkStages: Record<Extract<ThunkNames<Model>, Names>, ThunkStage>
}
