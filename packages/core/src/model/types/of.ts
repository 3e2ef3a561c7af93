import type { AnyModel } from './any.js'
import type { Setter } from './members.js'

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
export type ThunkName<M> = ThunkPath<ActionsOf<M>>

/** The dotted names of the thunks in an `actions` object. */
export type ThunkPath<Actions> = PathTo<Actions, { cancel(): void } & Function>

/** The state keys of a model or a store that have a setter. */
export type FieldKey<M> = {
  [K in keyof StateOf<M> & string]: `set${Capitalize<K>}` extends keyof ActionsOf<M> ? K : never
}[keyof StateOf<M> & string]

type Step<Value> = Value extends
  | Function
  | Date
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  ? never
  : Value extends readonly unknown[]
    ? number
    : Value extends object
      ? keyof Value & (string | number)
      : never

type Inside<Value, Key> = Value extends object
  ? Key extends keyof Value
    ? Value[Key]
    : Key extends number
      ? Value[number & keyof Value]
      : undefined
  : undefined

/** What stands at a path of keys and indexes. It may be `undefined` if a step on the way may be missing. */
type ValueAt<Value, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? ValueAt<Inside<Value, Key>, Rest>
  : Value

/** The type that a path takes when it is set, which needs every step on the way. */
type SettableAt<Value, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? SettableAt<Inside<NonNullable<Value>, Key>, Rest>
  : Value

/** The path itself if it leads into `Value`, or else the keys that could stand at its first wrong step. */
type PathInto<Value, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? Key extends Step<Value>
    ? readonly [Key, ...PathInto<Inside<Value, Key>, Rest>]
    : readonly [Step<Value>, ...Rest]
  : readonly []

/** The writable data of a model or a store. */
type DataOf<M> =
  StoreOf<M> extends { update(recipe: (draft: infer Data) => never): void } ? Data : never

/** `Path`, if it leads into the state of a model or a store. */
export type FieldPath<M, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? Key extends FieldKey<M> | (Rest extends [] ? never : keyof SnapshotOf<M> & keyof ActionsOf<M>)
    ? PathInto<DataOf<M>, Path>
    : readonly [FieldKey<M>, ...Rest]
  : readonly [FieldKey<M>]

/** What stands at a path into the state of a model or a store. */
export type FieldValue<M, Path> = ValueAt<StateOf<M>, Path>

/** The setter of a path into the state of a model or a store. */
export type FieldSetter<M, Path> = Setter<SettableAt<DataOf<M>, Path>>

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
