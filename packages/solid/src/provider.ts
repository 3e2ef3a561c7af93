import type { ErrorHandler, Scope, ScopeEntry, ScopeSnapshot } from 'duetto'
import { DEV, keepForHydration, prepareScope, type OwnedScope } from 'duetto/adapter'
import { createComponent, createMemo, onCleanup, untrack, type Component } from 'solid-js'
import {
  afterRender,
  isHydrating,
  provideContext,
  readContext,
  whileRendering,
  type View,
} from './compat.js'
import { ScopeContext, type Provided } from './context.js'
import { keepScopeThroughReload } from './reload.js'

/** The props of `Provider`. */
export interface ProviderProps {
  /** Models, stores and `provide()` entries. They are matched by name when the list changes. */
  provide?: readonly ScopeEntry[] | undefined
  /** An existing scope to use in place of the surrounding one. The provider does not own it. */
  scope?: Scope | undefined
  /** Initial state by model name, as `scope.snapshot()` gives it. It is read once. */
  state?: ScopeSnapshot | undefined
  /** Hears the errors of the stores that this provider makes. */
  onError?: ErrorHandler | undefined
  children?: View
}

/**
 * Provides models and services to a tree. Its stores start on mount and stop on unmount.
 *
 * @example
 * <Provider provide={[cart, provide(Api, client)]}><Shop /></Provider>
 */
export function Provider(props: ProviderProps): View {
  // Components keep the stores that they found, so another scope needs other components.
  const given = createMemo(() => props.scope)
  return createMemo(() => {
    const scope = given()
    return untrack(() => provideScope(props, scope))
  }) as unknown as View
}

function provideScope(props: ProviderProps, given: Scope | undefined): View {
  const outer = given ? () => given : readContext(ScopeContext)
  // Solid 2 numbers computations to hydrate them. This memo counts as one whatever is inside it,
  // so the server may pass `scope` where the browser passes `provide`.
  const provided = createMemo(() =>
    untrack(() => (given && !('provide' in props) ? outer! : createChildScope(props, outer))),
  )()
  // A Suspense boundary may hydrate long after its provider, and must still match the server.
  if (isHydrating() && typeof document !== 'undefined') keepForHydration(provided())
  return provideContext(ScopeContext, provided, () => props.children)
}

function createChildScope(props: ProviderProps, outer: Provided | null): Provided {
  const list = createMemo(() => props.provide ?? [])
  let made: OwnedScope | undefined
  let { state } = props
  if (DEV && process.env.NODE_ENV !== 'production') {
    state = keepScopeThroughReload(list(), state, () => made?.scope.snapshot())
  }
  const onError: ErrorHandler | undefined = props.onError && ((...args) => props.onError?.(...args))
  const owned = (made = prepareScope(list(), { parent: outer?.(), state, onError }))

  owned.connect()
  onCleanup(() => owned.stop())
  whileRendering(list, (entries) => owned.commit(entries))
  afterRender(
    () => owned,
    () => owned.start(),
  )

  // A child may ask for an entry in the very update that adds it.
  let prepared = list()
  return () => {
    outer?.()
    if (prepared !== (prepared = untrack(list))) owned.prepare(prepared)
    return owned.scope
  }
}

/**
 * Wraps a component in a `Provider`, so that each of its instances has stores of its own.
 *
 * @example
 * export default withProvider(Shop, [cart])
 */
export function withProvider<Props extends object>(
  Wrapped: Component<Props>,
  list: readonly ScopeEntry[],
): Component<Props> {
  return (props) =>
    createComponent(Provider, {
      provide: list,
      get children() {
        return createComponent(Wrapped, props)
      },
    })
}
