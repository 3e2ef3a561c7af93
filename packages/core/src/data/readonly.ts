/** Marks a value that went through `opaque()`. It exists only in the types. */
export interface OpaqueBrand {
  readonly '~opaque': true
}

/** A value that state holds by reference: never copied, wrapped or frozen. Make one with `opaque()`. */
export type Opaque<T> = T & OpaqueBrand

/**
 * `Generic` while `T` is still a type parameter, and `Known` once it is filled in.
 *
 * The compiler leaves a conditional type on a type parameter unresolved, and little can be assigned
 * to or from one, which would force casts on generic factories. Here it reasons from the key's
 * constraint instead. That constraint skips an `any` branch, while a resolved `any` picks the index
 * signature.
 */
export type IfGeneric<T, Generic, Known> = {
  generic: Generic
  [known: number]: Known
}[[T] extends [unknown] ? any : 'generic']

/**
 * State as readers see it: read-only at every depth, yet accepted wherever a `T` is, so that it can
 * be passed to actions and to helpers.
 */
export type DeepReadonly<T> = IfGeneric<T, T, unknown extends T ? T : ReadonlyValue<T>>

type ReadonlyValue<T> = T extends HeldAsIs
  ? T
  : T extends readonly unknown[]
    ? ReadonlyArrayOrTuple<T>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? ReadonlyEntries<T, Key, Value>
      : T extends ReadonlySet<infer Member>
        ? ReadonlyMembers<T, Member>
        : ReadonlyObject<T>

// A subclass or a look-alike, such as `URLSearchParams`, is an instance and keeps its type.
type ReadonlyEntries<T, Key, Value> =
  ReadonlyMap<Key, Value> extends T
    ? ReadonlyMap<Key, DeepReadonly<Value>>
    : Map<Key, Value> extends T
      ? StateMap<Key, DeepReadonly<Value>>
      : T

type ReadonlyMembers<T, Member> =
  ReadonlySet<Member> extends T ? T : Set<Member> extends T ? StateSet<Member> : T

// Only an instance with private members differs from a copy of its public ones.
type ReadonlyObject<T> = T extends Instance
  ? T
  : { [K in keyof T]: T[K] } extends T
    ? StateObject<T>
    : T

type ReadonlyArrayOrTuple<T extends readonly unknown[]> = T[number][] extends T
  ? ReadonlyItems<T>
  : [Extract<T[number], readonly unknown[]>] extends [never]
    ? ReadonlyTuple<T>
    : // Mapping over a tuple is eager, so it would never end on one that contains itself.
      ReadonlyItems<T> & StateObject<Pick<T, keyof T & (`${number}` | 'length')>>

type ReadonlyItems<T extends readonly unknown[]> = T extends unknown[]
  ? StateArray<DeepReadonly<T[number]>>
  : readonly DeepReadonly<T[number]>[]

// No read-only type passes for an open tuple, such as `[Row, ...Row[]]`, so only its items are.
type ReadonlyTuple<T extends readonly unknown[]> = number extends T['length']
  ? { [K in keyof T]: DeepReadonly<T[K]> }
  : StateObject<T> & ReadonlyItems<T>

/** An object in state, read-only at every depth. */
export type StateObject<T> = { readonly [K in keyof T]: DeepReadonly<T[K]> }

/** Everything that is not an object. */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined

type HeldAsIs = Primitive | Function | Date | OpaqueBrand

/** The built-in classes that can be told from plain data by their shape. */
type Instance = RegExp | { readonly [Symbol.toStringTag]: string } | { addEventListener: Function }

type WriteInAction = 'State is read-only here. Change it in an action, or in update().'
type CopyFirst = 'State is read-only here. Reorder a copy, [...list], or do it in an action.'

/** An array in state. It passes for a plain array, but its mutating methods do not compile. */
export interface StateArray<T> extends Array<T> {
  readonly [index: number]: T
  readonly length: number
  push(this: WriteInAction, ...items: T[]): number
  pop(this: WriteInAction): T | undefined
  shift(this: WriteInAction): T | undefined
  unshift(this: WriteInAction, ...items: T[]): number
  splice(this: WriteInAction, start: number, deleteCount?: number, ...items: T[]): T[]
  fill(this: WriteInAction, value: T, start?: number, end?: number): this
  copyWithin(this: WriteInAction, target: number, start: number, end?: number): this
  sort(this: CopyFirst, compare?: (a: T, b: T) => number): this
  reverse(this: CopyFirst): T[]
}

/** A `Map` in state. It passes for a plain `Map`, but its mutating methods do not compile. */
export interface StateMap<Key, Value> extends Map<Key, Value> {
  set(this: WriteInAction, key: Key, value: Value): this
  delete(this: WriteInAction, key: Key): boolean
  clear(this: WriteInAction): void
}

/** A `Set` in state. It passes for a plain `Set`, but its mutating methods do not compile. */
export interface StateSet<Member> extends Set<Member> {
  add(this: WriteInAction, member: Member): this
  delete(this: WriteInAction, member: Member): boolean
  clear(this: WriteInAction): void
}
