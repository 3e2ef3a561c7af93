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

/**
 * The factories given to `register`, by name. Augment it to type their methods.
 *
 * @example
 * declare module 'duetto' {
 *   interface RegisteredStages { translation: typeof translation }
 * }
 */
export interface RegisteredStages {}

type RegisteredMethod<
  S extends Shape,
  Kind extends ChainKind,
  Factory,
  IsForced,
> = Factory extends (...params: infer Params) => Stage<infer Field, infer Value, infer Needs, never>
  ? ArgsFor<S, Field> extends Needs
    ? [Value] extends [IsForced extends true ? unknown : ValueFor<S, Field>]
      ? (...params: Params) => ChainOf<Kind, Next<S, Field, Value, IsForced>>
      : `This stage changes the type of "${Field}". Use the force method.`
    : 'This stage needs a field or a prop that is not upstream.'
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
export interface BaseHost<S extends Shape, Kind extends ChainKind> extends RegisteredMethods<
  S,
  Kind
> {
  /** Exists only in the types. */
  readonly '~shape': S
  /**
   * Adds a stage. One for an existing field replaces that stage in place: it sees only upstream
   * fields and must keep the type. The original is untouched.
   */
  with<Field extends string, Value extends ValueFor<S, Field>, Added = unknown>(
    stage: Stage<Field, Value, ArgsFor<S, Field>, S, Added>,
  ): ChainOf<Kind, Next<WithAdded<S, Added>, Field, Value, false>>
  /** Like `with`, but a replacement may change the field's type. */
  force<Field extends string, Value, Added = unknown>(
    stage: Stage<Field, Value, ArgsFor<S, Field>, S & Forced, Added>,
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
export interface Pipeline<S extends Shape> extends BaseHost<S, PipelineKind> {}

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
export interface ComponentChain<S extends Shape, Kind extends ChainKind> extends BaseHost<S, Kind> {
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
