import type { ErrorHandler, Scope, ScopeEntry, ScopeSnapshot } from 'duetto'
import {
  borrowScope,
  keepForHydration,
  numberReader,
  prepareScope,
  type OwnedScope,
} from 'duetto/adapter'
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
  /** As `state` at first; each later snapshot is brought in by `scope.load`, before the next paint. */
  load?: ScopeSnapshot | undefined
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
export function Provider(props: ProviderProps): ReactElement {
  const { scope, provide, state, load, onError, children } = props
  const outer = useContext(ScopeContext)
  const parent = scope ?? outer?.scope
  // With no stores of its own, a load is for the surrounding scope.
  const borrowed = !provide && (scope || 'load' in props) ? parent : undefined
  const list = provide ?? []
  const held = useRef<Held>({ onError }).current
  if (!held.owned || held.parent !== parent || held.borrowed !== borrowed) {
    const options = {
      parent,
      state,
      load,
      get onError() {
        return held.onError
      },
    }
    held.owned = borrowed ? borrowScope(borrowed, props) : prepareScope(list, options)
    held.parent = parent
    held.borrowed = borrowed
  }
  const { owned } = held
  // A child may ask for an entry in the very render that adds it.
  owned.prepare(list, load)

  const { subscribe, get } = useMemo(() => numberReader(owned.version), [owned])
  // React asks for a server snapshot only on a server and while it hydrates.
  const version = useSyncExternalStore(subscribe, get, () => {
    held.hydrating = true
    // No effect comes before the markup that has to show the load.
    if (borrowed) owned.commit(list, load)
    return get()
  })
  const value = useMemo(
    () => ({ scope: owned.scope, found: new WeakMap(), concurrency: outer?.concurrency }),
    [owned, outer, version],
  )

  const [, renderAgain] = useReducer((count: number) => count + 1, 0)
  const commit = (): void => {
    // A Suspense boundary may hydrate long after its provider, and must still match the server.
    if (held.hydrating) keepForHydration(owned.scope)
    held.hydrating = false
    held.onError = onError
    // Rendering again makes components that have just mounted subscribe, and catch up, before the paint.
    if (owned.commit(list, load)) renderAgain()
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

/** What a `Provider` keeps between renders. */
interface Held {
  owned?: OwnedScope
  parent?: Scope
  borrowed?: Scope
  onError?: ErrorHandler
  hydrating?: boolean
}

function Start({ owned, commit }: { owned: OwnedScope; commit: () => void }): null {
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
