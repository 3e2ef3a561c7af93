import { DuettoError } from '../../errors.js'
import { viewOf } from '../../state/read/view.js'
import { handlerOf } from '../../state/tree/identity.js'
import type { PluginHost } from '../types/index.js'
import { liveOf } from './live.js'
import type { Members, Method } from './members.js'
import type { ContextOf } from './types.js'
import { WriteThrough, standsFor, unwrap } from './write-through.js'

type Fields = Record<PropertyKey, unknown>
type Actions = Record<string, (...args: unknown[]) => unknown>

/** The part of a thunk's context that a method's `this` works through. */
export interface MethodContext {
  readonly state: object
  readonly actions: object
  update(recipe: (draft: object) => void): void
}

/** The running model behind each live state, for getters and actions, which get no context. */
export const hosts = new WeakMap<object, PluginHost>()

const contexts = new WeakMap<object, () => MethodContext>()

/** Where the action that is about to run leaves its return value, which the store would drop. */
let caller: { result?: unknown } | undefined

/** The `this` of a method: the fields, behind the class's own methods and accessors. */
function createSelf(
  { prototype, methods, accessors }: Members,
  fields: object,
  context: () => MethodContext,
  callMethod: (key: string, args: unknown[]) => unknown,
  readGetter = (key: string): unknown => (fields as Fields)[key],
): object {
  const self: object = new Proxy(fields, {
    getPrototypeOf: () => prototype,
    has: (_, key) => key in fields || key in prototype,
    get(_, key: string) {
      if (methods.has(key)) return (...args: unknown[]) => callMethod(key, args)
      if (accessors.has(key)) return readGetter(key)
      return Object.hasOwn(fields, key)
        ? (fields as Fields)[key]
        : Reflect.get(prototype, key, self)
    },
    set(_, key: string, value) {
      const setter = accessors.get(key)?.set
      if (setter) setter.call(self, value)
      else (fields as Fields)[key] = value
      return true
    },
  })
  contexts.set(self, context)
  return self
}

/** Calls a method as the store's action or thunk, so that it has its event. */
function dispatch({ actions }: MethodContext, key: string, args: unknown[]): unknown {
  const call: typeof caller = (caller = {})
  try {
    return (actions as Actions)[key]!(...args) ?? call.result
  } finally {
    caller = undefined
  }
}

/** Runs a getter on the read-only state. The methods that it calls only read, so they are no actions. */
export function runGetter(members: Members, getter: Method, state: object, deps: object): unknown {
  const self: object = createSelf(
    members,
    state,
    () => hostContext(state, deps),
    (key, args) => members.methods.get(key)!.method.apply(self, args),
  )
  return getter.call(self)
}

/** Runs a method on an action's draft. */
export function runAction(
  members: Members,
  key: string,
  method: Method,
  draft: object,
  args: unknown[],
): void {
  const call = caller ?? {}
  caller = undefined
  const context = (): MethodContext => hostContext(liveOf(draft)!)
  const self = createSelf(members, draft, context, (other, rest) =>
    dispatch(context(), other, rest),
  )
  const result = (call.result = method.apply(self, args)) as Partial<PromiseLike<unknown>> | null
  // React Native and Jest each have a Promise of their own, so `instanceof` would not do.
  if (typeof result?.then === 'function') {
    // The rest of the method will fail on the ended draft, which this error already explains.
    result.then(undefined, () => {})
    throw new DuettoError(
      members.name,
      `The method "${key}" returned a promise, but is an action. Mark it async, or with @thunk(). If your compiler rewrites async methods, as Babel and React Native do, list it: static thunks = ['${key}'].`,
    )
  }
}

/** Runs a thunk's or a listener's method, in which each write commits at once. */
export function runLive(
  members: Members,
  method: Method,
  context: MethodContext,
  args: unknown[],
): unknown {
  caller = undefined
  const live = new WriteThrough(members.name, context.state, context.update)
  const self: object = createSelf(
    members,
    live.wrap(context.state) as object,
    () => context,
    (key, rest) => live.wrap(dispatch(context, key, rest.map(unwrap))),
    // The cached value is made of read-only views, so the getter runs again on writable ones.
    (key) => members.accessors.get(key)!.get?.call(self),
  )
  standsFor(self, context.state)
  return method.apply(
    self,
    args.map((arg) => live.wrap(arg)),
  )
}

/** @param deps The needs as a getter should see them, which a render may hold back. */
function hostContext(state: object, deps?: object): MethodContext {
  const { node } = handlerOf(state)!
  // A pending transition runs getters and actions on a copy of the store.
  const host = hosts.get(viewOf(node.tree.originals?.get(node) ?? node).proxy)!
  const { actions, update, reset } = host
  const context = {
    state,
    actions,
    deps: deps ?? host.deps,
    update,
    reset,
    onEnd() {
      throw new DuettoError(host.name, 'onEnd() is for thunks. Make the method async.')
    },
    // Nothing synchronous can be cancelled.
    get signal() {
      return new AbortController().signal
    },
  }
  return context
}

/**
 * The `ctx` of a method in a class made into a model by `fromClass`.
 *
 * @example
 * const { deps, signal } = contextOf<typeof Cart>(this)
 */
export const contextOf = ((self: object): unknown => {
  const context = contexts.get(self)
  if (context) return context()
  throw new DuettoError(
    self?.constructor?.name ?? 'contextOf',
    'contextOf() needs the "this" of a method or getter that a store runs. A constructor has no context: take an input instead.',
  )
}) as ContextOf
