import { DuettoError } from 'duetto'
// A namespace, because React 18 has no useOptimistic to import by name.
import * as React from 'react'
import { isData } from '../../../core/src/data/records.js'
import type { TypedHooks } from '../types/hooks.js'
import type { Unchecked } from '../types/members.js'
import type { Store } from '../types/store.js'
import { useSelection } from './select.js'

export type StoreContext = React.Context<Store | undefined>

/** The picked actions, with each function called in a transition. */
function inTransition(picked: unknown, start: React.TransitionStartFunction): unknown {
  if (typeof picked === 'function') {
    const call = (...args: unknown[]): unknown => {
      let outcome!: () => unknown
      // React would send a throw to an error boundary, and wait for a thunk's promise.
      start(() => {
        try {
          const result: unknown = picked(...args)
          outcome = () => result
        } catch (error) {
          outcome = () => {
            throw error
          }
        }
      })
      return outcome()
    }
    return Object.assign(call, picked)
  }
  if (Array.isArray(picked)) return picked.map((item) => inTransition(item, start))
  if (!isData(picked)) return picked
  return Object.fromEntries(Object.entries(picked).map(([k, v]) => [k, inTransition(v, start)]))
}

/** The hooks for the store that a context holds. */
export function createHooks(context: StoreContext, provider: string): TypedHooks<Unchecked> {
  function useStore(): Store {
    const store = React.useContext(context)
    if (store) return store
    throw new DuettoError(
      'easy-peasy',
      `There is no store here. Wrap the component in ${provider}.`,
    )
  }

  const useStoreState: TypedHooks<Unchecked>['useStoreState'] = (selector, equal) =>
    useSelection(useStore(), selector, equal) as never

  return {
    useStore,
    useStoreState,
    useStoreActions: (pick) => pick(useStore().getActions()),
    useStoreDispatch: () => useStore().dispatch,
    useStoreRehydrated() {
      const store = useStore()
      const [loaded, setLoaded] = React.useState<Store>()
      React.useEffect(() => {
        // A failed load has been reported, and must not leave the app on its spinner.
        const finish = (): void => setLoaded(store)
        store.persist.resolveRehydration().then(finish, finish)
      }, [store])
      return loaded === store
    },
    useStoreTransition(pick) {
      const picked = pick(useStore().getActions())
      const [isPending, start] = React.useTransition()
      return [React.useMemo(() => inTransition(picked, start) as never, [picked]), isPending]
    },
    useStoreDeferredState: (selector, equal) =>
      React.useDeferredValue(useStoreState(selector, equal)),
    useStoreOptimistic(selector, update) {
      const { name } = useStore()
      if (!React.useOptimistic) {
        throw new DuettoError(name, 'useStoreOptimistic needs React 19. Upgrade React.')
      }
      return React.useOptimistic(useStoreState(selector), update)
    },
  }
}
