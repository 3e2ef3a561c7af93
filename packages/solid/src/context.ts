import { DuettoError, type AnyStore, type Scope, type Service, type Source } from 'duetto'
import { resolve } from 'duetto/adapter'
import { createContext, type Context } from 'solid-js'
import { isComponentBody, readContext } from './compat.js'
import { follow } from './binding.js'

/** Gives the scope, once any change to its entries that is under way has been taken in. */
export type Provided = () => Scope

export const ScopeContext: Context<Provided | null> =
  /* @__PURE__ */ createContext<Provided | null>(null)

/** What `useLocalStore` gives for a `key`: each stands for the store of the present key, and is tracked already. */
export const keyedStores: WeakSet<object> = /* @__PURE__ */ new WeakSet()

export function useOptionalScope(): Scope | undefined {
  return readContext(ScopeContext)?.()
}

/** The scope of the nearest `Provider`. Hand it to another root's `Provider` to share its stores. */
export function useScope(): Scope {
  return required(useOptionalScope(), 'useScope')
}

export function required(scope: Scope | undefined, hook: string): Scope {
  if (scope) return scope
  throw new DuettoError(hook, 'There is no provider. Wrap the tree in a <Provider>.')
}

/** The store of a model, from the nearest `Provider`. A store is its own answer. */
export function useSource(source: Source): AnyStore {
  return resolve(useOptionalScope(), source) as AnyStore
}

/**
 * The nearest value of a service, or its fallback. Inside a memo, an effect or JSX, the call is
 * tracked, and follows the value when it changes.
 */
export function useService<T>(service: Service<T>): T {
  const scope = useOptionalScope()
  const read = (): T => resolve(scope, service) as T
  return isComponentBody() ? read() : follow(read)
}
