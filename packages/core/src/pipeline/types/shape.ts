import type { AnyStore } from '../../model/types/index.js'
import type { PropDefaults, PropMapping } from './stage.js'

/**
 * What the types know of a pipeline.
 *
 * - `Outer` and `Inner`: the props that callers pass, and those that stages see.
 * - `Fields`: each field's value. `Order`: for each field, the names of those before it.
 * - `Mode`: `'open'` while no props are declared, and `'mapped'` after a `mapProps`.
 */
export interface Shape<Outer = unknown, Inner = unknown, Fields = {}, Order = {}, Mode = string> {
  readonly outer: Outer
  readonly inner: Inner
  readonly fields: Fields
  readonly order: Order
  readonly mode: Mode
}

/** The shape of a pipeline with no stages. */
export type EmptyShape<Props> = Shape<
  Props,
  Props,
  {},
  {},
  [keyof Props] extends [never] ? 'open' : 'declared'
>

/** A shape with one more field, which every stage sees. */
export type WithRef<S extends Shape, Ref> = Shape<
  S['outer'],
  S['inner'],
  Omit<S['fields'], 'ref'> & { ref: Ref },
  S['order'],
  S['mode']
>

/** Marks a shape whose next stage may change a field's type. */
export interface Forced {
  readonly forced: true
}

/** These merge by key, so a later block is no replacement. */
type Merging = 'handlers' | 'components'

/** So do blocks of `elements`, though any other stage may use that field as it likes. */
type Refs = ['elements', Record<string, { (element: null): void; readonly current: unknown }>]

type Flat<T> = { [K in keyof T]: T[K] } & {}
type Without<T, Keys extends PropertyKey> = T extends unknown ? Omit<T, Keys> : never

type Seen<S extends Shape, Keys> = {
  readonly [K in 'props' | (Keys & keyof S['fields'])]: K extends keyof S['fields']
    ? S['fields'][K]
    : Readonly<S['inner']>
} & {}

/** The props and every field of a shape. It is conditional so that declaration files spell it out. */
export type AllArgs<S extends Shape> = S extends unknown
  ? Seen<S, Exclude<keyof S['fields'], 'render'>>
  : never

/**
 * The arguments of a stage for `Field`, added to a pipeline of shape `Before`. A replacement sees
 * only what is upstream. While a generic stage is inferred, its field is `never` and it sees all.
 */
export type ArgsFor<Before, Field> = Before extends Shape
  ? [Field] extends [never]
    ? AllArgs<Before>
    : Field extends Exclude<keyof Before['order'], Merging | 'render'>
      ? Seen<Before, Before['order'][Field] | 'ref'>
      : AllArgs<Before>
  : { readonly props: {} }

/** The props that callers pass to a pipeline of shape `Before`. */
export type OuterProps<Before> = Before extends Shape ? Before['outer'] : {}

/** The defaults that a shape accepts. `Given` is there so that a misspelt key is refused. */
export type DefaultsFor<Before, Given> = Before extends Shape
  ? Before['mode'] extends 'open'
    ? object & {
        [K in keyof Given]: K extends keyof Before['outer'] ? Before['outer'][K] : unknown
      }
    : { [K in keyof Given]: PropAt<Before['outer'], K> }
  : object

type PropAt<Props, Key> = Props extends unknown
  ? Key extends keyof Props
    ? Props[Key] | undefined
    : never
  : never

/** What a stage for `Field` must provide: the type that the field has, unless it is forced. */
export type ValueFor<Before, Field> = Before extends Forced
  ? unknown
  : Before extends Shape
    ? Field extends 'props'
      ? | PropDefaults<object & (Partial<Before['outer']> | Unrelated<Before['outer']>)>
        | PropMapping<unknown, Before['outer']>
      : Field extends Exclude<keyof Before['fields'], 'render'>
        ? Replacement<Field, Before['fields'][Field]>
        : unknown
    : unknown

type Unrelated<T> = { [K in keyof T]?: never } & Record<string, unknown>

type Replacement<Field, Value> = Field extends 'handlers'
  ? Partial<Value> | Unrelated<Value>
  : Field extends 'components'
    ? { [K in keyof Value]?: AnyComponentLike<Value[K]> } | Unrelated<Value>
    : [Field, Value] extends Refs
      ? Refs[1] // The store of an extended model will do.
      : Value | (Value extends AnyStore ? AnyStore & Pick<Value, 'state' | 'actions'> : never)

/** Any component that takes the same props. */
type AnyComponentLike<Component> = Component extends (props: infer Props) => unknown
  ? Takes<unknown extends Props ? {} : Props>
  : Component

type Takes<Props> = ((props: Props) => unknown) | (new (props: Props) => unknown)

type Defined<Defaults> = {
  [K in keyof Defaults]-?: undefined extends Defaults[K] ? never : K
}[keyof Defaults]

type Optional<Props, Keys> = Props extends unknown
  ? Flat<Without<Props, Keys & keyof Props> & { [K in Keys & keyof Props]?: Props[K] | undefined }>
  : never

type Filled<Props, Keys> = Props extends unknown
  ? Flat<
      Without<Props, Keys & keyof Props> & {
        [K in Keys & keyof Props]-?: Exclude<Props[K], undefined>
      }
    >
  : never

type WithDefaults<S extends Shape, Defaults, Added> = Shape<
  Optional<S['outer'] & Added, Defined<Defaults>>,
  S['mode'] extends 'mapped' ? S['inner'] : Filled<S['inner'] & Added, Defined<Defaults>>,
  S['fields'],
  S['order'],
  S['mode']
>

type WithProps<S extends Shape, Value> =
  Value extends PropMapping<infer Outer, infer Result>
    ? Shape<
        Outer,
        S['mode'] extends 'open' ? Flat<Omit<Result, keyof S['inner']> & S['inner']> : S['inner'],
        S['fields'],
        S['order'],
        'mapped'
      >
    : Value extends PropDefaults<infer Defaults>
      ? WithDefaults<S, Defaults, S['mode'] extends 'open' ? Omit<Defaults, keyof S['outer']> : {}>
      : S

type WithFields<S extends Shape, Fields, Order = S['order']> = Shape<
  S['outer'],
  S['inner'],
  Fields,
  Order,
  S['mode']
>

type Replaced<S extends Shape, Field extends string, Value> = WithFields<
  S,
  Omit<S['fields'], Field> & { [K in Field]: Value }
>

/** A shape with the props that a stage adds. After a `mapProps`, they are the function's to give. */
export type WithAdded<S extends Shape, Added> = [Added] extends [never]
  ? S
  : unknown extends Added
    ? S
    : Shape<
        S['mode'] extends 'mapped' ? S['outer'] : Flat<S['outer'] & Added>,
        Flat<S['inner'] & Added>,
        S['fields'],
        S['order'],
        S['mode']
      >

/** The shape after a stage is added. */
export type Next<S extends Shape, Field extends string, Value, IsForced> = Field extends 'props'
  ? WithProps<S, Value>
  : Field extends keyof S['fields']
    ? Field extends Merging
      ? IsForced extends true
        ? Replaced<S, Field, Flat<Omit<S['fields'][Field], keyof Value> & Value>>
        : Replaced<S, Field, Flat<S['fields'][Field] & Omit<Value, keyof S['fields'][Field]>>>
      : [Field, Value | S['fields'][Field]] extends Refs
        ? Replaced<S, Field, Flat<Omit<Value, keyof S['fields'][Field]> & S['fields'][Field]>>
        : IsForced extends true
          ? Replaced<S, Field, Value>
          : S
    : WithFields<
        S,
        S['fields'] & { [K in Field]: Value },
        S['order'] & { [K in Field]: Exclude<keyof S['fields'], 'render'> }
      >
