import * as React from 'react'
import { useBeforePaint } from '../compat.js'
import { ScopeContext, type Concurrency, type Provided } from '../context.js'
import { Provider as PlainProvider, type ProviderProps } from '../provider.js'
import { useSubscriber, type Root } from './subscriber.js'
import { commit, newest, prune, roots, showVersion } from './versions.js'

/** The version that is being rendered. It moves inside transitions, so each render sees its own. */
const VersionContext = /* @__PURE__ */ React.createContext(0)

function createConcurrency(root: Root): Concurrency {
  const shown = new Map<number, ReturnType<typeof showVersion>>()
  return {
    useShown() {
      // Only while a transition is pending is it worth rendering again for the context's sake.
      const rendering = root.pending() ? React.use(VersionContext) : 0
      const version = Math.max(rendering, root.committed)
      if (!shown.has(version)) {
        for (const old of shown.keys()) if (old < root.committed) shown.delete(old)
        shown.set(version, showVersion(root, version))
      }
      return shown.get(version)!
    },
    useExternalStore: (subscribe, get, getOnServer) =>
      useSubscriber(root, subscribe, get, getOnServer),
  }
}

function TopProvider(props: ProviderProps): React.ReactElement {
  const outer = React.useContext(ScopeContext)
  const [version, advance] = React.useReducer((_: number, next: number) => next, newest)
  const [[root, concurrency]] = React.useState(() => {
    const made: Root = {
      committed: version,
      rendered: version,
      advance,
      pending: () => (made.committed < newest ? newest : 0),
    }
    return [made, createConcurrency(made)] as const
  })
  root.rendered = version
  // Ahead of the layout effects, in which a child may start a transition.
  React.useInsertionEffect(() => {
    root.committed = newest
    roots.add(root)
    return () => {
      roots.delete(root)
      prune()
    }
  }, [])
  useBeforePaint(() => commit(root, version), [version])

  const value = React.useMemo(
    () => ({ found: new WeakMap(), ...outer, concurrency }) as Provided,
    [outer],
  )
  return React.createElement(
    VersionContext.Provider,
    { value: version },
    React.createElement(
      ScopeContext.Provider,
      { value },
      React.createElement(PlainProvider, props),
    ),
  )
}

/**
 * The `Provider` of `duetto/react`, under which actions can belong to a transition. Use it at the
 * top of the tree: providers further down may be of either kind. On React 18 it is the ordinary one.
 *
 * @example
 * <Provider provide={[shop]}><App /></Provider>
 */
export function Provider(props: ProviderProps): React.ReactElement {
  const isTop = !React.useContext(ScopeContext)?.concurrency && 'use' in React
  return React.createElement(isTop ? TopProvider : PlainProvider, props)
}
