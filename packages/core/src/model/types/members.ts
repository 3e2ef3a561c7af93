import type { DeepReadonly, IfGeneric, Primitive } from '../../data/readonly.js'
import type { StatusFor } from './thunks.js'

// A model's members accumulate as intersections, one type parameter per kind. The types here put
// them together on reading: flattening at every link would make long chains too deep to compile.

/** Shows an intersection as one object. */
export type Flat<T> = IfGeneric<T, T, { [K in keyof T]: T[K] }>

/** One aspect of every mounted model, by mount key. It vanishes when nothing is mounted. */
export type Mounted<Mounts, Aspect extends string> = [keyof Mounts] extends [never]
  ? unknown
  : {
      [K in keyof Mounts]: Mounts[K] extends { '~types': { [A in Aspect]: infer T } } ? T : never
    }

/** A model's data with that of its mounted models, without computed values. */
export type Data<State, Mounts> = [keyof Mounts] extends [never]
  ? State
  : State & Mounted<Mounts, 'data'>

/** What an action writes to: the model's data, with its computed values to read. */
export type Draft<State, Computed = {}, Mounts = {}> = State & Computed & Mounted<Mounts, 'draft'>

/** What everything but an action reads: deeply read-only data, with computed values. */
export type LiveState<State, Computed, Mounts> = Flat<
  Readonly<DeepReadonly<State> & Computed & Mounted<Mounts, 'state'>>
>

/** Overrides for some of a model's keys, and for some of each mounted model's. */
export type Patch<State, Mounts> = Partial<State & Mounted<Mounts, 'patch'>>

/**
 * What an action may return: nothing, or a partial state to merge. The value of a one-line write,
 * such as `(s) => s.items.pop()`, is accepted too, and ignored.
 */
export type ActionResult<State, Mounts = {}> =
  | void
  | (Partial<Data<State, Mounts>> & { then?: 'An action cannot be async. Move it to .thunks().' })
  | IfGeneric<State, Partial<State>, never>
  | Primitive
  | Iterable<unknown>
  | Written<State[keyof State]>

type Written<Value> = unknown extends Value
  ? never
  : Value extends readonly (infer Item)[]
    ? Item
    : string extends keyof Value
      ? never
      : Value

/** Sets one key, to a value or to what a function makes of the previous value. */
export type Setter<Value> = (value: SetterValue<Value>) => void

/** A setter's argument. A function is always an updater, so to store one, return it from one. */
export type SetterValue<Value> =
  | IfGeneric<Value, Value, Exclude<Value, Function>>
  | ((previous: Value) => Value)

/** The keys of `State` that are not marked `readonly`. */
export type WritableKey<State> = keyof {
  [K in keyof State as IsWritable<{ [P in keyof Pick<State, K>]: 0 }> extends true ? K : never]: 0
}

type IsWritable<Field> = Same<Field, { -readonly [K in keyof Field]: 0 }>

/** Whether two types are identical. Unlike assignability, this sees `readonly`. */
export type Same<A, B> =
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false

/** `setCoupon` for `coupon`, and so on for each writable key. */
export type Setters<State> = {
  [K in WritableKey<State> & keyof State & string as `set${Capitalize<K>}`]: Setter<State[K]>
}

/** Everything on `actions`: setters that were not replaced, actions, thunks and mounted models. */
export type AllActions<State, Actions, Thunks, Mounts> = Flat<
  Readonly<
    Omit<Setters<State>, keyof Actions | keyof Thunks> &
      Actions &
      Thunks &
      Mounted<Mounts, 'actions'>
  >
>

/** Everything on `status`: one entry per thunk, and the mounted models' entries under their keys. */
export type AllStatus<Thunks, Mounts> = Flat<
  Readonly<{ [K in keyof Thunks]: StatusFor<Thunks[K]> } & Mounted<Mounts, 'status'>>
>

/** Turns each key of a block that is already taken into a message. */
export type Unique<Names, Taken> = IfGeneric<
  Names | Taken,
  unknown,
  [Names & Taken] extends [never]
    ? unknown
    : string extends Names | Taken
      ? unknown
      : {
          [K in Names & Taken & string]: `The name ${K} is already taken in this model. Rename one.`
        }
>
