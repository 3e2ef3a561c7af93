import type { DeepReadonly } from '../../data/readonly.js'
import type { Resolved } from '../types/builder.js'
import type { DepTargets, Target, Targets } from '../types/events.js'
import type { Model, Thunk, ThunkOptions } from '../types/index.js'
import type { Flat, Setters, WritableKey } from '../types/members.js'

/** A class that `fromClass` takes: its constructor has at most one parameter, the input. */
export type ModelClass = new (input: never) => object

type MethodKey<Instance> = keyof {
  [K in keyof Instance as IsMethod<Instance[K]> extends true ? K : never]: 0
}

type IsMethod<Member> = 0 extends 1 & Member ? false : [Member] extends [Function] ? true : false

type ThunkKey<Instance> = keyof {
  [
    K in keyof Instance as MemberAction<Instance[K]> extends { cancel: unknown }
      ? K & MethodKey<Instance>
      : never
  ]: 0
}

/** A method as it appears on `actions`. */
type MemberAction<Method> = Method extends (...args: infer Args) => infer Result
  ? 0 extends 1 & Result
    ? (...args: Args) => void
    : [Result] extends [never]
      ? (...args: Args) => void
      : [Result] extends [PromiseLike<infer Value>]
        ? Thunk<Args, Value>
        : (...args: Args) => void
  : never

type FieldKey<Instance> = Exclude<WritableKey<Instance>, MethodKey<Instance>> & keyof Instance

// The compiler cannot tell a getter from a `readonly` field, so both count as computed.
type GetterKey<Instance> = Exclude<keyof Instance, WritableKey<Instance> | MethodKey<Instance>>

type NeedsOf<Class> = Class extends { needs: infer Needs }
  ? { readonly [K in keyof Needs]: Resolved<Needs[K]> }
  : {}

/** A static field's strings are widened unless it is `as const`, and can then be checked only at run time. */
type IfKnown<Given, Allowed> = string extends Given ? string : Allowed

type ListedOptions<Given> = {
  readonly [K in keyof Given]: K extends keyof ThunkOptions
    ? Given[K] extends string
      ? IfKnown<Given[K], ThunkOptions[K]>
      : Given[K] extends Function
        ? Given[K]
        : ThunkOptions[K]
    : never
}

/** What a class's `static thunks` may hold: methods that return a promise, alone or with options. */
type ThunkList<Class extends ModelClass> = Class extends { thunks: infer Listed }
  ? Listed extends readonly (infer Name)[]
    ? readonly IfKnown<Name, ThunkKey<InstanceType<Class>>>[]
    : Listed extends object
      ? {
          readonly [K in keyof Listed]: K extends ThunkKey<InstanceType<Class>>
            ? object & ListedOptions<Listed[K]>
            : never
        }
      : never
  : never

/** The model that `fromClass` makes of a class. */
export type ClassModel<Instance, Deps, Input extends unknown[]> = Model<
  Flat<Pick<Instance, FieldKey<Instance>>>,
  { readonly [K in GetterKey<Instance>]: DeepReadonly<Instance[K]> },
  {
    [K in Exclude<MethodKey<Instance>, ThunkKey<Instance>> & keyof Instance]: MemberAction<
      Instance[K]
    >
  },
  { [K in ThunkKey<Instance> & keyof Instance]: MemberAction<Instance[K]> },
  Deps,
  {},
  Input
>

/** The call signature of `fromClass`. */
export interface FromClass {
  /**
   * Makes a model of a class. Fields are state, getters are computed, methods are actions, async
   * methods are thunks, and the constructor's argument is the input. Where a compiler rewrites async
   * methods, as Babel does, list them: `static thunks = ['load']`.
   *
   * @param name The model's name. The default is the class's, which a minifier may change.
   */
  <Class extends ModelClass>(
    Class: Class & { readonly thunks?: NoInfer<ThunkList<Class>> },
    name?: string,
  ): ClassModel<InstanceType<Class>, NeedsOf<Class>, ConstructorParameters<Class>>
}

// Inside a class, `this` is a type parameter, which only this plainer test sees through.
type MethodActions<Instance> = { readonly [K in keyof Instance]: OwnAction<Instance[K]> }

type OwnAction<Method> = Method extends (...args: infer Args) => PromiseLike<infer Value>
  ? Thunk<Args, Value>
  : Method extends (...args: infer Args) => unknown
    ? (...args: Args) => void
    : never

/** What `contextOf(this)` gives: the `ctx` of a thunk, in terms of the class. */
export interface ClassContext<Instance, Deps> {
  /** Live and read-only. */
  readonly state: DeepReadonly<Instance>
  readonly actions: MethodActions<Instance>
  /** What `static needs` asked for. It has types in `contextOf<typeof TheClass>(this)`. */
  readonly deps: Deps
  /** Aborts when the async method's run is cancelled. */
  readonly signal: AbortSignal
  /** In an async method: calls `cleanup` once when the run ends. Its writes land even after cancelling. */
  onEnd(cleanup: () => void): void
  /** Makes several writes one action. */
  update(recipe: (draft: Instance) => unknown): void
  /** Puts fields back to what the constructor gives; all of them if none is named. */
  reset(...keys: (keyof Instance)[]): void
}

/** The call signatures of `contextOf`. */
export interface ContextOf {
  /** The context of the running method. For typed `deps`, write `contextOf<typeof TheClass>(this)`. */
  <Instance extends object>(self: Instance): ClassContext<Instance, Record<string, unknown>>
  /** The context of the running method, with `deps` typed from the class's `static needs`. */
  <Class extends abstract new (input: never) => object>(
    self: InstanceType<Class>,
  ): ClassContext<InstanceType<Class>, NeedsOf<Class>>
}

type AsyncMethod = (...args: never[]) => PromiseLike<unknown>

/** A decorator, standard or legacy, for a method that returns a promise. */
export interface ThunkDecorator {
  (method: AsyncMethod, context: { kind: 'method'; static: false }): void
  (prototype: object, key: string, descriptor: { value?: AsyncMethod }): void
}

type OwnTargets<Instance> = Targets<
  Omit<Setters<Instance>, keyof Instance> &
    Pick<MethodActions<Instance>, MethodKey<Instance> & keyof Instance>
>

/** The instance type, from the arguments of a standard or a legacy decorator. */
type Decorated<First, Second> = Second extends {
  addInitializer(run: (this: infer This) => void): void
}
  ? This
  : First

/** The call signatures of `listener`. */
export interface ListenerDecorator {
  /** Calls the method with the event whenever one of the picked targets fires. */
  <First, Second>(
    pick: (own: OwnTargets<Decorated<First, Second>>) => Target | readonly Target[],
  ): (first: First, second: Second, descriptor?: unknown) => void
  /** The same, with `deps` typed from the class's `static needs`. */
  <Class extends abstract new (input: never) => object>(
    pick: (
      own: OwnTargets<InstanceType<Class>>,
      deps: DepTargets<NeedsOf<Class>>,
    ) => Target | readonly Target[],
  ): (first: unknown, second: unknown, descriptor?: unknown) => void
}
