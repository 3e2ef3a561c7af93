import type { Unchecked } from './members.js'

type Member<Kind extends string> = { readonly '~kind': Kind }
type Callable = Member<'action' | 'actionOn' | 'thunk' | 'thunkOn' | 'effectOn'>

/** Objects that are data as a whole: no helper can sit inside them. */
type Leaf =
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | WeakMap<object, unknown>
  | WeakSet<object>
  | PromiseLike<unknown>
  | Date
  | RegExp
  | Function
  | { addEventListener: Function }
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined

/** Whether helpers can sit in an object: not under an index signature, nor in a private class. */
type IsBranch<Value> = string extends keyof Value
  ? false
  : number extends keyof Value
    ? false
    : { [Key in keyof Value]: Value[Key] } extends Value
      ? true
      : false

type StateKey<Value, Key> = Value extends Callable ? never : Key

type StateValue<Value> = Value extends Member<string> & { result: infer Result }
  ? Result
  : Value extends Leaf
    ? Value
    : Value extends object
      ? IsBranch<Value> extends true
        ? StateMapper<Value>
        : Value
      : Value

/** The state of one level of a model. */
export type StateMapper<Model> = {
  [Key in keyof Model as StateKey<Model[Key], Key>]: StateValue<Model[Key]>
}

/** The state of a model: its data, with computed values and reducers as what they give. */
export type State<Model extends object = {}> = StateMapper<Model>

/** `true` where a member of that kind sits at or below `Value`. The depth bounds recursive data. */
type Holds<Value, Kind extends string, Depth extends 0[] = []> = 0 extends 1 & Value
  ? never
  : Value extends Member<infer Found>
    ? Found extends Kind
      ? true
      : never
    : Value extends Leaf
      ? never
      : Depth['length'] extends 10
        ? never
        : string extends keyof Value
          ? never
          : { [Key in keyof Value]-?: Holds<Value[Key], Kind, [...Depth, 0]> }[keyof Value]

type KeyHolding<Value, Kind extends string, Key> = true extends Holds<Value, Kind> ? Key : never

/** A payload that may be `undefined`, or that is typed `never`, may be left out. */
type Argument<Payload> =
  | Payload
  | (undefined extends Payload ? void : [Payload] extends [never] ? void : never)

/** An action as it is called. */
export interface ActionCreator<Payload = void> {
  (payload: Argument<Payload>): void
  /** `@action.` and the action's path. */
  type: string
  readonly '~payload'?: [Payload]
}

/** A thunk as it is called. */
export interface ThunkCreator<Payload = void, Result = Unchecked> {
  (payload: Argument<Payload>): Result
  /** `@thunk.` and the thunk's path. Only the three types below are dispatched. */
  type: string
  startType: string
  successType: string
  failType: string
  readonly '~payload'?: [Payload]
  /** `Required` makes TypeScript compare by structure, in which `undefined` fits `void`. */
  readonly '~structural'?: unknown extends Required<Payload> ? unknown : unknown
}

/** What a listener receives about the action that set it off. */
export interface TargetPayload<Payload = Unchecked> {
  type: string
  payload: Payload
  /** What the thunk gave, after a success action. */
  result?: Unchecked
  /** What was passed to `fail`, after a fail action. */
  error?: Error
  resolvedTargets: string[]
}

type ActionsValue<Value> = Value extends Member<'action'> & { payload: infer Payload }
  ? ActionCreator<Payload>
  : Value extends Member<'thunk'> & { payload: infer Payload; result: infer Result }
    ? ThunkCreator<Payload, Result>
    : Value extends object
      ? Actions<Value>
      : Value

type ListenersValue<Value> =
  Value extends Member<'actionOn'>
    ? ActionCreator<TargetPayload>
    : Value extends Member<'thunkOn'>
      ? ThunkCreator<TargetPayload>
      : Value extends object
        ? Listeners<Value>
        : Value

type Tree<Model, Mapped> = unknown extends Model ? Unchecked : Mapped

/** The actions and thunks of a model, in the model's shape. */
export type Actions<Model extends object = {}> = Tree<
  Model,
  {
    [Key in keyof Model as KeyHolding<Model[Key], 'action' | 'thunk', Key>]: ActionsValue<
      Model[Key]
    >
  }
>

/** The listeners of a model, in the model's shape. Call them in tests. */
export type Listeners<Model extends object = {}> = Tree<
  Model,
  {
    [Key in keyof Model as KeyHolding<Model[Key], 'actionOn' | 'thunkOn', Key>]: ListenersValue<
      Model[Key]
    >
  }
>
