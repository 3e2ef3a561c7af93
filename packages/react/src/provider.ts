import type { ErrorHandler, Scope, ScopeEntry, ScopeSnapshot } from 'duetto'
import { keepForHydration, prepareScope, type OwnedScope } from 'duetto/adapter'
import {
  createElement,
  forwardRef,
  useContext,
  useEffect,
  useMemo,
  useReducer,
  useRef,
  useSyncExternalStore,
  type ComponentType,
  type FunctionComponent,
  type ReactElement,
  type ReactNode,
} from 'react'
import { useBeforePaint } from './compat.js'
import { ScopeContext } from './context.js'

/** The props of `Provider`. */
export interface ProviderProps {
  /** Models, stores and `provide()` entries. They are matched by name, so an inline list is fine. */
  provide?: readonly ScopeEntry[] | undefined
  /** An existing scope to use in place of the surrounding one. The provider does not own it. */
  scope?: Scope | undefined
  /** Initial state by model name, as `scope.snapshot()` gives it. It is read once. */
  state?: ScopeSnapshot | undefined
  /** Hears the errors of the stores that this provider makes. */
  onError?: ErrorHandler | undefined
  children?: ReactNode
}

/**
 * Provides models and services to a tree. Its stores start on mount and stop on unmount.
 *
 * @example
 * <Provider provide={[cart, provide(Api, client)]}><Shop /></Provider>
 */
export function Provider({ scope, ...props }: ProviderProps): ReactElement {
  const value = useMemo(() => scope && { scope }, [scope])
  useKeepForHydration(scope)
  if (!value) return createElement(ChildScope, props)
  const inner = props.provide ? createElement(ChildScope, props) : props.children
  return createElement(ScopeContext.Provider, { value }, inner)
}

const subscribeToNothing = (): (() => void) => () => {}

/** A Suspense boundary may hydrate long after its provider, and must still match the server. */
function useKeepForHydration(scope: Scope | undefined): void {
  const isHydrating = useRef(false)
  // React asks for a server snapshot only on a server and while it hydrates.
  useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => (isHydrating.current = true),
  )
  useBeforePaint(() => {
    if (scope && isHydrating.current) keepForHydration(scope)
  }, [])
}

function ChildScope({ provide = [], state, onError, children }: ProviderProps): ReactElement {
  const outer = useContext(ScopeContext)
  const parent = outer?.scope
  const held = useRef<{ parent?: Scope; owned?: OwnedScope; onError?: ErrorHandler }>({
    onError,
  }).current
  if (!held.owned || held.parent !== parent) {
    const report: ErrorHandler | undefined =
      onError && ((...args) => (held.onError ?? onError)(...args))
    held.owned = prepareScope(provide, { parent, state, onError: report })
    held.parent = parent
  }
  const { owned } = held
  // A child may ask for an entry in the very render that adds it.
  owned.prepare(provide)

  const [revision, revise] = useReducer((count: number) => count + 1, 0)
  const value = useMemo(() => ({ scope: owned.scope }), [owned, outer, revision])

  const commit = (): void => {
    held.onError = onError
    if (owned.commit(provide)) revise()
  }

  // Effects run in the order of the tree, so the stores outlast the children's effects on both sides.
  return createElement(
    ScopeContext.Provider,
    { value },
    createElement(Start, { owned, commit }),
    children,
    createElement(Stop, { owned }),
  )
}

function Start({ owned, commit }: { owned: OwnedScope; commit: () => void }): null {
  useKeepForHydration(owned.scope)
  useBeforePaint(commit)
  useBeforePaint(() => owned.start(), [owned])
  return null
}

/** A passive effect, because Suspense runs the cleanups of layout effects when it hides a tree. */
function Stop({ owned }: { owned: OwnedScope }): null {
  useEffect(() => {
    owned.start()
    return () => owned.stop()
  }, [owned])
  return null
}

/**
 * Wraps a component in a `Provider`, so that each of its instances has stores of its own.
 *
 * @example
 * export default withProvider(Shop, [cart])
 */
export function withProvider<Props extends object>(
  Component: ComponentType<Props>,
  list: readonly ScopeEntry[],
): FunctionComponent<Props> {
  const Inner = Component as ComponentType<object>
  const Wrapped = forwardRef((props, ref) =>
    createElement(
      Provider,
      { provide: list },
      createElement(Inner, { ...props, ...(ref && { ref }) }),
    ),
  )
  Wrapped.displayName = `withProvider(${Inner.displayName ?? Inner.name})`
  return Wrapped as unknown as FunctionComponent<Props>
}
