import { DuettoError } from '../errors.js'
import type { Need } from '../model/definition.js'
import type { ProvideFunction, Service } from '../model/types/index.js'

/**
 * Names a value that scopes provide and models need, such as an API client.
 *
 * @param fallback What is used where nothing provides the service.
 * @example
 * export const Api = service<ApiClient>('api')
 */
export function service<T>(name: string, ...fallback: [fallback?: T]): Service<T> {
  if (typeof name !== 'string' || !name) {
    throw new DuettoError('service', "A service needs a name. Write service('name').")
  }
  return (fallback.length ? { name, fallback: fallback[0] } : { name }) as Service<T>
}

/** A model with its options, or a service with its value. */
export class Provided {
  constructor(
    readonly source: Need,
    readonly value: unknown,
  ) {}
}

/**
 * An entry for a scope or a `Provider`: a service with its value, or a model with its `input`
 * and `state`.
 *
 * @example
 * createScope([provide(Api, client), provide(cart, { state: { coupon: 'WELCOME' } })])
 */
export const provide = ((source: Need, value: unknown) =>
  new Provided(source, value)) as unknown as ProvideFunction
