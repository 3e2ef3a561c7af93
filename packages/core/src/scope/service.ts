import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Need } from '../model/definition.js'
import type { AnyModel, OptionsFor, Provision, Service } from '../model/types/index.js'
import type { InitialOptions, KeyOption } from '../model/types/store.js'

/**
 * Names a value that scopes provide and models need, such as an API client.
 *
 * @param fallback What is used where nothing provides the service.
 * @example
 * export const Api = service<ApiClient>('api')
 */
export function service<T>(name: string, ...fallback: [fallback?: T]): Service<T> {
  if (typeof name !== 'string' || !name) {
    throw new DuettoError('service', 'A service needs a name.', advice("Write service('name')."))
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
 * Lists a model in a scope or a `Provider`, with its `input` and overrides for its initial `state`.
 * In a `Provider`, a changed `key` replaces the store with a fresh one.
 *
 * @example
 * createScope([provide(cart, { state: { coupon: 'WELCOME' } })])
 */
export function provide<M extends AnyModel>(
  model: M,
  ...options: OptionsFor<NoInfer<M>, InitialOptions<NoInfer<M>> & KeyOption>
): Provision
/**
 * Gives a service its value in a scope or a `Provider`.
 *
 * @example
 * createScope([provide(Api, client)])
 */
export function provide<Value>(service: Service<Value>, value: NoInfer<Value>): Provision
export function provide(source: Need, value?: unknown): unknown {
  return new Provided(source, value)
}
