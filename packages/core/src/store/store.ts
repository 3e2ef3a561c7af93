import { batch as batchSignals } from '@preact/signals-core'
import { setOwn } from '../data/copy.js'
import { OBJECT, kindOf, opaque, type Dictionary } from '../data/kinds.js'
import { advice } from '../dev.js'
import { DuettoError } from '../errors.js'
import type { Definition } from '../model/definition.js'
import { definitionOf, initialState, isModel } from '../model/model.js'
import type { AnyModel, AnyStore, OptionsFor, StoreOf } from '../model/types/index.js'
import { readSnapshot } from '../state/snapshot/snapshot.js'
import { createTree } from '../state/write/normalize.js'
import { STORE, isStore, unguard } from './brand.js'
import { configure, wire } from './configure.js'
import type { Handler, Report, Resolve } from './dispatcher.js'
import type { Event } from './events.js'
import { reconfigure } from './reload.js'
import { Runtime, settled } from './runtime.js'
import { runtimes } from './source.js'
import { selection, subscribe, subscribeToAll, type Equals, type Selector } from './subscribe.js'

export interface Options {
  readonly key?: unknown
  readonly input?: unknown
  readonly state?: Dictionary
  readonly deps?: Dictionary
  readonly onError?: Report
}

/** Lays `overrides` over a model's initial state, key by key in mounted models too. */
function override(
  { name, parts }: Definition,
  state: Dictionary,
  overrides: unknown = {},
): Dictionary {
  if (kindOf(overrides) !== OBJECT) {
    throw new DuettoError(
      name,
      'The "state" option must be a plain object.',
      advice('Pass a snapshot.'),
    )
  }
  const result = { ...state }
  for (const [key, value] of Object.entries(overrides as Dictionary)) {
    const part = parts.find((each) => each.key === key && /mount|computed/.test(each.kind))
    if (!part) setOwn(result, key, value)
    if (part?.kind === 'mount') result[key] = override(part.value, state[key] as Dictionary, value)
  }
  return result
}

/** Needs come from `deps` by key, then from `fallback`. */
function resolver(deps: Dictionary = {}, fallback?: Resolve): Resolve {
  return (key, need, model) => {
    const given = Object.hasOwn(deps, key)
    if (given && (!isModel(need) || isStore(deps[key]))) return unguard(deps[key])
    if (!given && fallback) return fallback(key, need, model)
    if (!given && 'fallback' in need) return need.fallback
    throw new DuettoError(
      model,
      `The need "${key}" (${need.name}) is missing. Pass ${isModel(need) ? 'its store' : 'it'} in createStore(model, { deps: { ${key} } }).`,
    )
  }
}

/**
 * Makes a store that is neither wired to its needs nor started.
 * @param scope Hears its errors, unless it has an `onError` of its own.
 */
export function buildStore(
  model: unknown,
  options: Options = {},
  fallback?: Resolve,
  scope?: Handler,
): Runtime {
  const definition = definitionOf(model)
  const initial = initialState(definition, options.input)
  const tree = createTree(definition.name, override(definition, initial, options.state))
  const resolve = resolver(options.deps, fallback)
  const { onError } = options
  const runtime = new Runtime(tree, options.input, resolve, onError ? { onError } : scope)
  runtime.key = options.key
  runtime.given = options.state
  runtime.store = createPublicStore(runtime) as AnyStore
  runtimes.set(runtime.store, runtime)
  configure(runtime, definition, initial)
  return runtime
}

/** The store as its users see it: see the public type `Store`. */
function createPublicStore(runtime: Runtime): object {
  const { root, tree, lifecycle } = runtime
  const store: object = {
    get [STORE]() {
      return store
    },
    name: tree.name,
    state: root.state,
    actions: root.actions,
    status: root.status,
    statusOf: (type: string, key?: unknown) => root.statusOf(type, key),
    get pending() {
      return runtime.pending.value
    },
    snapshot: () => readSnapshot(tree.root),
    subscribe: (first: Selector, listener?: () => void, equals?: Equals) =>
      listener
        ? subscribe(runtime, first, listener, equals)
        : subscribeToAll(runtime, first as () => void),
    select: (selector: Selector, equals?: Equals) =>
      selection(() => selector(root.state, store), equals),
    observe(observer: (event: Event) => void) {
      const hear = (event: Event): void => observer(event)
      runtime.observers.add(hear)
      return () => void runtime.observers.delete(hear)
    },
    dispatch: (type: string, ...args: unknown[]) => root.dispatch(type, args),
    update: root.update,
    reset: root.reset,
    settled: () => settled(() => [runtime]),
    reconfigure: (next: unknown) => reconfigure(runtime, next),
    dispose: () => lifecycle.dispose(),
  }
  // A store is no plain data, wherever it may be put.
  return opaque(store)
}

/**
 * Makes and starts a store of a model.
 *
 * @example
 * const store = createStore(cart, { deps: { api } })
 * store.actions.add(item)
 * store.state.total
 */
export function createStore<M extends AnyModel>(
  model: M,
  ...options: OptionsFor<NoInfer<M>>
): StoreOf<M>
export function createStore(model: unknown, options?: object): unknown {
  const runtime = buildStore(model, options)
  wire(runtime)
  runtime.lifecycle.start()
  return runtime.store
}

/**
 * Makes several actions, on any stores, notify subscribers and effects once. It never rolls back.
 *
 * @example
 * batch(() => { cart.actions.clear(); auth.actions.logout() })
 */
export function batch<T>(run: () => T): T {
  return batchSignals(run)
}
