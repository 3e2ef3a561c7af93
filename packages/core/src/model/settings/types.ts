/** One setting of a schema. Attributes beyond these are kept for the view. */
export interface SettingSchema {
  readonly title: string
  readonly initialValue: unknown
  /** `switch`, `range` and `dropdown` are checked. The default is the nearest category's type. */
  readonly type?: string
  readonly notes?: string
  /** A range's lowest value. */
  readonly min?: number
  /** A range's highest value. */
  readonly max?: number
  /** A range's step, counted from `min`. Without it, any number in the range will do. */
  readonly step?: number
  /** A dropdown's choices, from value to label. */
  readonly options?: object
  readonly [attribute: string]: unknown
}

/** An entry with no value. It is in the layout, and not in the state. */
interface ButtonSchema {
  readonly title: string
  /** `'button'`. In imported JSON, every `type` is just a string. */
  readonly type: string
  readonly [attribute: string]: unknown
}

/** A group of settings and of other categories, each named by its key. */
export interface CategorySchema {
  readonly title: string
  /** The type of the settings below that have none of their own. So for `min`, `max` and `step`. */
  readonly type?: string
  readonly subcategories?: readonly string[]
  readonly settings?: readonly string[]
  readonly [attribute: string]: unknown
}

/** What `settings` and `settingsLayout` take: a literal, or an imported JSON file. */
export interface SettingsSchema {
  /** By kebab-case key. */
  readonly settings: Readonly<Record<string, SettingSchema | ButtonSchema>>
  readonly categories?: Readonly<Record<string, CategorySchema>>
}

/** A setting, ready to render. */
export interface LayoutSetting<StateKey extends string = string> extends SettingSchema {
  /** Its key in the schema, such as `'font-size'`. */
  readonly key: string
  /** Its key in the state, such as `'fontSize'`, for `useField`. */
  readonly stateKey: StateKey
  readonly options?: Readonly<Record<string, string>>
}

/** A category, ready to render, with everything in it. */
export interface LayoutCategory<StateKey extends string = string> {
  readonly key: string
  readonly title: string
  /** Its own type, or the nearest one above it. */
  readonly type?: string
  readonly subcategories: readonly LayoutCategory<StateKey>[]
  readonly settings: readonly LayoutSetting<StateKey>[]
  readonly [attribute: string]: unknown
}

type CamelCase<Key> = Key extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Key & string

/** The state that a schema describes. */
export type SettingsState<Schema extends SettingsSchema> = {
  -readonly [K in keyof Schema['settings'] as KeyOf<Schema, K>]: ValueOf<
    Extract<Schema['settings'][K], SettingSchema>
  >
} & {}

/** The state keys of some of a schema's entries. A button has none. */
export type KeyOf<
  Schema extends SettingsSchema,
  K = keyof Schema['settings'],
> = K extends keyof Schema['settings']
  ? [Extract<Schema['settings'][K], { initialValue: unknown }>] extends [never]
    ? never
    : CamelCase<K>
  : never

// In imported JSON every `type` is just a string, so a dropdown is known by its options.
type ValueOf<Setting extends SettingSchema> = Setting extends { options: infer Options }
  ? Options extends readonly unknown[]
    ? Widen<Setting['initialValue']>
    : 'dropdown' extends Setting['type']
      ? Choice<keyof Options, Setting['initialValue']>
      : Widen<Setting['initialValue']>
  : Widen<Setting['initialValue']>

type Choice<Key, Initial> = [Initial] extends [string]
  ? `${Key & (string | number)}`
  : [Initial] extends [number]
    ? Key extends `${infer Value extends number}`
      ? Value
      : Key
    : Widen<Initial>

/** The type that a `let` would infer, except that a union was written on purpose, and stays. */
type Widen<Value, Whole = Value> = Value extends unknown
  ? [Whole] extends [Value]
    ? WidenOne<Value>
    : Value
  : never

type WidenOne<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : Value extends null | undefined
        ? unknown
        : Value extends readonly unknown[]
          ? WidenList<Value>
          : Value extends Date | Function | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
            ? Value
            : { -readonly [K in keyof Value]: Widen<Value[K]> }

type WidenList<List extends readonly unknown[]> = [List[number]] extends [never]
  ? unknown[]
  : number extends List['length']
    ? List
    : WidenOne<List[number]>[]
