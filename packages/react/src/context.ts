import { DuettoError, type AnyStore, type Scope, type Service, type Source } from 'duetto'
import { createServiceReader, resolve } from 'duetto/adapter'
import { createContext, useContext, useMemo, useSyncExternalStore, type Context } from 'react'

/** The scope, in a box that is replaced when its entries change, so that readers look again. */
export interface Provided {
  readonly scope: Scope
  /** What was found in it. A render that has yet to commit may have put other stores in the scope. */
  readonly found: WeakMap<object, AnyStore>
  readonly concurrency?: Concurrency | undefined
}

/** How hooks read under the `Provider` of `duetto/react/transitions`. */
export interface Concurrency {
  /** Gives the stores as this render should show them. */
  useShown(): (store: AnyStore) => AnyStore
  readonly useExternalStore: typeof useSyncExternalStore
}

export const ScopeContext: Context<Provided | undefined> = /* @__PURE__ */ createContext<
  Provided | undefined
>(undefined)

export function useOptionalScope(): Scope | undefined {
  return useContext(ScopeContext)?.scope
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
  const provided = useContext(ScopeContext)
  let store = provided?.found.get(source)
  if (!store) {
    store = resolve(provided?.scope, source) as AnyStore
    provided?.found.set(source, store)
  }
  return store
}

/** The nearest value of a service, or its fallback. The component follows it when it changes. */
export function useService<T>(service: Service<T>): T {
  const scope = useOptionalScope()
  const { subscribe, get } = useMemo(() => createServiceReader(scope, service), [scope, service])
  return useSyncExternalStore(subscribe, get, get)
}
