import type { Scope } from '../../scope/types.js'
import type { AllArgs, ArgsFor, Forced, Next, Shape, ValueFor, WithAdded } from './shape.js'
import type { Stage } from './stage.js'

/** Tells a chain's methods what to return: a pipeline, or an adapter's component. */
export interface ChainKind {
  readonly shape: Shape
  readonly chain: unknown
}

/** The chain of one kind with a given shape. */
export type ChainOf<Kind extends ChainKind, S> = (Kind & { readonly shape: S })['chain']

/** What to tell whoever adds a stage before the fields that it needs, or `never`. */
type Lacking<S extends Shape, Field, Needs> = {
  [K in keyof Needs & string]: K extends keyof ArgsFor<S, Field>
    ? never
    : {} extends Pick<Needs, K>
      ? never
      : K extends keyof S['fields']
        ? `The field '${K}' is missing here: it comes after the stage that this one replaces.`
        : `The field '${K}' is missing. Add its stage before this one.`
}[keyof Needs & string]

/** `Fitting`, or a message in its place, so that an error does not spell out the whole pipeline. */
type Accepted<S extends Shape, Field, Needs, Fitting> = [Needs] extends [never]
  ? Fitting
  : [Lacking<S, Field, Needs>] extends [never]
    ? Fitting
    : // The first branch is never taken. It is there to infer `Needs` from.
      Needs extends never
      ? Stage<string, unknown, Needs, never>
      : Lacking<S, Field, Needs>

/**
 * The factories given to `register`, by name. Augment it to type their methods.
 *
 * @example
 * declare module 'duetto' {
 *   interface RegisteredStages { translation: typeof translation }
 * }
 */
export interface RegisteredStages {}

/**
 * Methods of every pipeline and component. A registered factory that is generic declares its
 * method here, since no mapped type can keep a type parameter.
 *
 * @example
 * declare module 'duetto' {
 *   interface StageMethods { withText<T>(all: Record<string, T>): With<this, Stage<'t', T>> }
 * }
 */
export interface StageMethods {}

/** The pipeline or component `P` after `.with(stage)`. */
export type With<P, Added> = P extends {
  readonly '~shape': infer S extends Shape
  readonly '~kind': infer Kind extends ChainKind
}
  ? Added extends Stage<infer Field, infer Value, infer Needs, never, infer Props>
    ? [Refusal<WithAdded<S, Props>, Field, Value, Needs, false>] extends [never]
      ? ChainOf<Kind, Next<WithAdded<S, Props>, Field, Value, false>>
      : Refusal<WithAdded<S, Props>, Field, Value, Needs, false>
    : never
  : never

/** Why a stage does not fit, or `never`. */
type Refusal<S extends Shape, Field extends string, Value, Needs, IsForced> =
  ArgsFor<S, Field> extends Needs
    ? [Value] extends [IsForced extends true ? unknown : ValueFor<S, Field>]
      ? never
      : `This stage changes the type of "${Field}". Use the force method.`
    : [Lacking<S, Field, Needs>] extends [never]
      ? 'This stage needs a field or a prop that is not upstream.'
      : Lacking<S, Field, Needs>

type RegisteredMethod<
  S extends Shape,
  Kind extends ChainKind,
  Factory,
  IsForced,
> = Factory extends (
  ...params: infer Params
) => Stage<infer Field, infer Value, infer Needs, never, infer Added>
  ? [Refusal<WithAdded<S, Added>, Field, Value, Needs, IsForced>] extends [never]
    ? [string, Params] extends [Field, [string, ...infer Rest]]
      ? // As the built-in factories do, it takes its field first.
        <Named extends Params[0] & string>(
          field: Named,
          ...params: Rest
        ) => ChainOf<Kind, Next<WithAdded<S, Added>, Named, Value, IsForced>>
      : (...params: Params) => ChainOf<Kind, Next<WithAdded<S, Added>, Field, Value, IsForced>>
    : // An object, because the error for calling a string does not quote it.
      { error: Refusal<S, Field, Value, Needs, IsForced> }
  : never

/** The `.withName()` and `.forceName()` methods of the registered stages. */
export type RegisteredMethods<S extends Shape, Kind extends ChainKind> = {
  readonly [Name in keyof RegisteredStages as `with${Capitalize<Name>}`]: RegisteredMethod<
    S,
    Kind,
    RegisteredStages[Name],
    false
  >
} & {
  readonly [Name in keyof RegisteredStages as `force${Capitalize<Name>}`]: RegisteredMethod<
    S,
    Kind,
    RegisteredStages[Name],
    true
  >
}

/** A value with any part left out, at any depth. A plain function will do for a thunk. */
export type Sparse<T> = T extends (...params: infer Params) => infer Result
  ? (...params: Params) => Result
  : T extends Function | readonly unknown[]
    ? T
    : T extends object
      ? { [K in keyof T]?: Sparse<T[K]> }
      : T

/** What one stage gives when it is called alone. An effect gives its cleanup. */
export type StageResult<S extends Shape, Field> = Field extends keyof S['fields']
  ? [S['fields'][Field]] extends [undefined]
    ? (() => void) | undefined
    : S['fields'][Field]
  : S['inner']

/** The methods that pipelines and components share. */
export interface Chain<S extends Shape, Kind extends ChainKind>
  extends RegisteredMethods<S, Kind>, StageMethods {
  /** Exists only in the types. */
  readonly '~shape': S
  /** Exists only in the types. */
  readonly '~kind': Kind
  /**
   * Adds a stage. One for an existing field replaces that stage in place: it sees only upstream
   * fields and must keep the type. The original is untouched.
   */
  with<Field extends string, Value extends ValueFor<S, Field>, Added = unknown, Needs = unknown>(
    stage: Accepted<
      S,
      Field,
      Needs,
      Stage<Field, Value, ArgsFor<WithAdded<S, Added>, Field>, S, Added>
    >,
  ): ChainOf<Kind, Next<WithAdded<S, Added>, Field, Value, false>>
  /** Like `with`, but a replacement may change the field's type. */
  force<Field extends string, Value, Added = unknown>(
    stage: Stage<Field, Value, ArgsFor<WithAdded<S, Added>, Field>, S & Forced, Added>,
  ): ChainOf<Kind, Next<WithAdded<S, Added>, Field, Value, true>>
  /**
   * One stage as a function of partial arguments, for unit tests.
   *
   * @example
   * payButton.stage('label')({ props: { currency: 'EUR' }, cart: { state: { total: 3 } } })
   */
  stage<Field extends (keyof S['order'] & string) | 'props'>(
    field: Field,
  ): (
    args?: Sparse<Field extends 'props' ? { props: S['outer'] } : ArgsFor<S, Field>>,
    options?: { scope?: Scope },
  ) => StageResult<S, Field>
}

/** An immutable list of stages. Make one with `pipeline()`. */
export interface Pipeline<S extends Shape> extends Chain<S, PipelineKind> {}

/** Makes a pipeline's methods return pipelines. */
export interface PipelineKind extends ChainKind {
  readonly chain: Pipeline<this['shape']>
}

/** Any pipeline or component. */
export interface AnyPipeline {
  readonly '~shape': Shape
}

/** The props that callers pass to a pipeline or a component. */
export type PropsOf<P extends AnyPipeline> = P['~shape']['outer']

/** The arguments that a pipeline ends with: its props and every field. */
export type ArgsOf<P extends AnyPipeline> = AllArgs<P['~shape']>

/** A trailing `props` parameter, which is required if any prop is. */
export type PropsParameter<Props> = {} extends Props ? [props?: Props] : [props: Props]

type ViewField<S extends Shape> = keyof S['fields'] & 'render'
type ViewOf<S extends Shape> = S['fields'][ViewField<S>]

/** What an adapter's component has besides a pipeline's methods. */
export interface ComponentChain<S extends Shape, Kind extends ChainKind> extends Chain<S, Kind> {
  /** The same component under another name, for developer tools and errors. */
  withDisplayName(name: string): ChainOf<Kind, S>
  /** A hook that runs the stages up to `field`, and returns that one. */
  use<Field extends keyof AllArgs<S>>(
    field: Field,
    ...props: PropsParameter<S['outer']>
  ): AllArgs<S>[Field]
  /** A hook that runs every stage, and returns the view. */
  use(field: ViewField<S>, ...props: PropsParameter<S['outer']>): ViewOf<S>
  /** A hook that runs every stage but `render`, and returns all the arguments. */
  use(...props: PropsParameter<S['outer'] & object>): AllArgs<S>
  /**
   * `use(field)` as a hook of its own.
   *
   * @example
   * const useCounter = Counter.hook('lifecycle')
   */
  hook<Field extends keyof AllArgs<S> | ViewField<S>>(
    field: Field,
  ): (
    ...props: PropsParameter<S['outer']>
  ) => Field extends keyof AllArgs<S> ? AllArgs<S>[Field] : ViewOf<S>
  /** `use()` as a hook of its own. */
  hook(): (...props: PropsParameter<S['outer']>) => AllArgs<S>
}
