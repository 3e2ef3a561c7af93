'use client'

import { useState, useSyncExternalStore } from 'react'
import { sameItems } from '../../../core/src/data/equality.js'
import { createStore } from '../store/create-store.js'
import type { Actions, State } from '../types/mappers.js'
import type { Unchecked } from '../types/members.js'
import type { EasyPeasyConfig, Store } from '../types/store.js'

interface Built<StoreModel extends object, Config> {
  readonly deps: readonly unknown[]
  readonly config: Config | undefined
  readonly store: Store<StoreModel>
}

/**
 * A store for one component, which renders again at every change. When `deps` change, the store
 * is built anew from the previous state.
 *
 * @example const [state, actions] = useLocalStore(() => ({ count: 0, add: action(…) }))
 */
export function useLocalStore<
  StoreModel extends object = Unchecked,
  Config extends EasyPeasyConfig = EasyPeasyConfig,
>(
  makeModel: (previousState?: State<NoInfer<StoreModel>>) => StoreModel,
  deps: readonly unknown[] = [],
  makeConfig?: (previousState?: State<NoInfer<StoreModel>>, previousConfig?: Config) => Config,
): [state: State<StoreModel>, actions: Actions<StoreModel>, store: Store<StoreModel, Config>] {
  function build(previous?: Built<StoreModel, Config>): Built<StoreModel, Config> {
    const state = previous?.store.getState()
    const model = makeModel(state)
    const config = makeConfig?.(state, previous?.config)
    return { deps, config, store: createStore(model, config) }
  }

  const [kept, keep] = useState(build)
  const built = sameItems(kept.deps, deps) ? kept : build(kept)
  if (built !== kept) keep(built)
  const { store } = built
  const state = useSyncExternalStore(store.subscribe, store.getState, store.getState)
  return [state, store.getActions(), store]
}

/**
 * Makes a hook that gives each component instance its own store of a model.
 *
 * @example const useCounter = createComponentStore((start: number) => ({ count: start }))
 */
export function createComponentStore<
  StoreModel extends object = Unchecked,
  InitialData = Unchecked,
>(
  model: StoreModel | ((initialData: InitialData) => StoreModel),
  config?: EasyPeasyConfig,
): (initialData?: InitialData) => [state: State<StoreModel>, actions: Actions<StoreModel>] {
  return function useComponentStore(initialData) {
    const [state, actions] = useLocalStore<StoreModel>(
      () => (typeof model === 'function' ? model(initialData as InitialData) : model),
      [],
      () => config ?? {},
    )
    return [state, actions]
  }
}
