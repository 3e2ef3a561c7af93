import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Need } from '../model/definition.js'
import type { AnyModel, ScopeEntry, Service, StoreOf, StoreOptions } from '../model/types/index.js'
import { wire } from '../store/configure.js'
import { keepState } from '../store/kept-state.js'
import { isStore, runtimeOf } from '../store/source.js'
import type { Options } from '../store/store.js'
import { ScopeOwner, buildIn, ownerOf, registryOf } from './owner.js'
import { Registry } from './registry.js'
import type { Scope, ScopeOptions, ScopeSnapshot } from './types.js'

/**
 * Makes and starts a store for each model in the list, and provides them with the listed services
 * and stores. Order does not matter.
 *
 * @example
 * const scope = createScope([auth, cart, provide(Api, client)])
 * scope.get(cart).actions.checkout()
 */
export function createScope(list: readonly ScopeEntry[] = [], options: ScopeOptions = {}): Scope {
  const owner = new ScopeOwner(list, options, false)
  owner.start()
  return owner.scope
}

/** A scope whose life follows a component's: what a `Provider` is made of. */
export type OwnedScope = Pick<
  ScopeOwner,
  'scope' | 'prepare' | 'commit' | 'connect' | 'start' | 'stop' | 'version' | 'swaps'
>

/** Makes a scope without starting its stores. Nothing outside refers to it until it connects or starts. */
export function prepareScope(
  list: readonly ScopeEntry[],
  options: ScopeOptions & { readonly load?: ScopeSnapshot | undefined },
): OwnedScope {
  return new ScopeOwner(list, options)
}

/** What a `Provider` has of a scope that it was handed: it may load it, and runs none of it. */
export function borrowScope(scope: Scope, { state, onError }: ScopeOptions): OwnedScope {
  if (state || onError) {
    throw new DuettoError(
      'Provider',
      `"${state ? 'state' : 'onError'}" cannot apply to an existing "scope".`,
      advice('Pass it to createScope().'),
    )
  }
  const owner = ownerOf(scope)
  const ignore = (): void => {}
  let loaded: ScopeSnapshot | undefined
  return {
    scope,
    version: owner.version,
    swaps: owner.swaps,
    commit: (_list, snapshot) =>
      loaded !== (loaded = snapshot) && !!snapshot && (owner.load(snapshot, true), true),
    prepare: ignore,
    connect: ignore,
    start: ignore,
    stop: ignore,
  }
}

/** Keeps the present state of a scope's stores, for the parts of a page that have yet to hydrate. */
export function keepForHydration(scope: Scope): void {
  for (const registry of registryOf(scope)!.lineage()) registry.runtimes().forEach(keepState)
}

/** Makes a store without starting it. Needs that `options.deps` lacks come from the scope. */
export function prepareStore<M extends AnyModel>(
  model: M,
  options?: Partial<StoreOptions<M>>,
  scope?: Scope,
): StoreOf<M> {
  const runtime = buildIn(registryOf(scope), model, (options ?? {}) as Options)
  wire(runtime)
  return runtime.store as StoreOf<M>
}

/**
 * Starts a prepared store, and returns the function that stops it. Stopping keeps the state, and
 * cancels thunks a microtask later unless the store has started again.
 */
export function startStore(store: object): () => void {
  const { lifecycle } = runtimeOf(store)
  lifecycle.start()
  return () => lifecycle.stop()
}

/** Lets a prepared store's listeners hear other stores ahead of its start. Returns its stop function. */
export function connectStore(store: object): () => void {
  const { lifecycle } = runtimeOf(store)
  lifecycle.connect(true)
  return () => lifecycle.stop()
}

/** Finds a model's store or a service's value, where there may be no scope. A store is its own answer. */
export function resolve(
  scope: Scope | undefined,
  source: AnyModel | Service<unknown> | object,
): unknown {
  if (isStore(source)) return source
  return (registryOf(scope) ?? new Registry()).get(source as Need)
}
