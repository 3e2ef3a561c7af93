import type { ErrorHandler, Scope, ScopeEntry, ScopeSnapshot } from 'duetto'
import { DEV, borrowScope, keepForHydration, prepareScope, type OwnedScope } from 'duetto/adapter'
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
import { follow } from './binding.js'
import { keepScopeThroughReload } from './reload.js'

/** The props of `Provider`. */
export interface ProviderProps {
  /** Models, stores and `provide()` entries. They are matched by name when the list changes. */
  provide?: readonly ScopeEntry[] | undefined
  /** An existing scope to use in place of the surrounding one. The provider does not own it. */
  scope?: Scope | undefined
  /** Initial state by model name, as `scope.snapshot()` gives it. It is read once. */
  state?: ScopeSnapshot | undefined
  /** As `state` at first; each later snapshot is brought in by `scope.load`, before the next paint. */
  load?: ScopeSnapshot | undefined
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
  const { provided, swaps } = createMemo(() => untrack(() => runScope(props, given, outer)))()
  // A Suspense boundary may hydrate long after its provider, and must still match the server.
  if (isHydrating() && typeof document !== 'undefined') keepForHydration(provided())
  // Likewise, a store with another `key` needs other components.
  return provideContext(ScopeContext, provided, () => (swaps(), props.children))
}

function runScope(
  props: ProviderProps,
  given: Scope | undefined,
  outer: Provided | null,
): { provided: Provided; swaps: () => number } {
  const list = createMemo(() => props.provide ?? [])
  const load = createMemo(() => props.load)
  let made: OwnedScope | undefined
  let { state } = props
  if (DEV && process.env.NODE_ENV !== 'production') {
    state = keepScopeThroughReload(list(), state, () => made?.scope.snapshot())
  }
  const options = {
    parent: outer?.(),
    state,
    load: load(),
    get onError() {
      return props.onError
    },
  }
  // With no stores of its own, a load is for the surrounding scope.
  const borrowed = !('provide' in props) && (given || 'load' in props) && options.parent
  const owned = (made = borrowed ? borrowScope(borrowed, options) : prepareScope(list(), options))
  if (borrowed) owned.commit([], options.load)

  owned.connect()
  onCleanup(() => owned.stop())
  whileRendering(
    () => [list(), load()] as const,
    (next) => owned.commit(...next),
  )
  afterRender(
    () => owned,
    () => owned.start(),
  )

  // A child may ask for an entry in the very update that adds it.
  let prepared = list()
  const provided = (): Scope => {
    outer?.()
    if (prepared !== (prepared = untrack(list))) owned.prepare(prepared, untrack(load))
    return owned.scope
  }
  return { provided, swaps: createMemo(() => (list(), provided(), follow(() => owned.swaps()))) }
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
