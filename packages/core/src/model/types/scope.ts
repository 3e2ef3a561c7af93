import type { AnyModel } from './any.js'
import type { StoreLike } from './of.js'

/** A key for a value that a scope supplies, such as an API client. Make one with `service()`. */
export interface Service<Value> {
  readonly name: string
  /** Exists only in the types. */
  readonly '~value': Value
}

/** A model with its options, or a service with its value. Make one with `provide()`. */
export interface Provision {
  /** Exists only in the types. */
  readonly '~provision': true
}

/** An item of a scope's list: a model that needs no input, a `provide()` call, or a store. */
export type ScopeEntry = (AnyModel & { '~types': { listing?: undefined } }) | Provision | StoreLike
