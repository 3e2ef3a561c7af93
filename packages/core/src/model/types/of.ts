import type { AnyModel } from './model.js'

/** The least that a hook needs of a store. */
export interface StoreLike {
  readonly state: object
  readonly actions: object
}

/** What a hook reads: a model, found through the nearest provider, or a store. */
export type Source = AnyModel | StoreLike

/** The store of a model. A store stands for itself. */
export type StoreOf<M> = M extends AnyModel ? M['~types']['store'] : M

/** The read-only state of a model or a store, with its computed values. */
export type StateOf<M> = StoreOf<M> extends { state: infer State } ? State : never

/** The actions, setters and thunks of a model or a store. */
export type ActionsOf<M> = StoreOf<M> extends { actions: infer Actions } ? Actions : never

/** The plain data of a model or a store, without computed values. */
export type SnapshotOf<M> = StoreOf<M> extends { snapshot(): infer Snapshot } ? Snapshot : never

/** The argument of a model's state function. */
export type InputOf<M extends AnyModel> = M['~types']['input'][0]

/** The `status` of a model or a store; with a thunk's name, that thunk's status. */
export type StatusOf<M, Name = undefined> =
  StoreOf<M> extends { status: infer Status }
    ? Name extends string
      ? At<Status, Name>
      : Status
    : never

/** The names of the thunks of a model or a store. A mounted model's are dotted: `'cart.checkout'`. */
export type ThunkName<M> = PathTo<ActionsOf<M>, { cancel(): void } & Function>

/** The state keys of a model or a store that have a setter. */
export type FieldKey<M> = {
  [K in keyof StateOf<M> & string]: `set${Capitalize<K>}` extends keyof ActionsOf<M> ? K : never
}[keyof StateOf<M> & string]

/** The setter of one state key, or the action that replaced it. */
export type SetterOf<M, Key extends string> = At<ActionsOf<M>, `set${Capitalize<Key>}`>

/** The dotted names of everything in an `actions` object. */
export type ActionName<Actions> = PathTo<Actions, Function>

type PathTo<Tree, Leaf> = {
  [K in keyof Tree & string]: Tree[K] extends Leaf
    ? K
    : Tree[K] extends Function
      ? never
      : `${K}.${PathTo<Tree[K], Leaf>}`
}[keyof Tree & string]

/** What stands at a dotted path. */
export type At<Tree, Path> = Path extends keyof Tree
  ? Tree[Path]
  : Path extends `${infer Head extends keyof Tree & string}.${infer Rest}`
    ? At<Tree[Head], Rest>
    : never
