import { untracked } from '@preact/signals-core'
import { batch, opaque } from 'duetto'
import { DEV, STORE } from 'duetto/adapter'
import type { Middleware } from 'redux'
import type { Data } from '../../../core/src/data/records.js'
import { readModel, withDefaults } from '../model/blueprint.js'
import { rewrite } from '../objects.js'
import { Persistence } from '../persist/persistence.js'
import { REPLACE_STATE, StoreState } from '../state/store-state.js'
import type { AnyAction, Unchecked } from '../types/members.js'
import type { EasyPeasyConfig, Store } from '../types/store.js'
import type { StoreContext } from './context.js'
import { buildCreators } from './creators.js'
import { Effects } from './effects.js'
import { createReduxStore } from './redux-store.js'

/** Where a store keeps its state, for the hooks. Unlike a WeakMap, it survives `{ ...store }`. */
export const STORE_STATE: unique symbol = Symbol()

/**
 * Makes a store from an easy-peasy model. It is a Redux store, and a source for the hooks of
 * `duetto/react` and `duetto/solid`.
 *
 * @example const store = createStore<StoreModel>(model, { injections: { api } })
 */
export function createStore<
  StoreModel extends object = Unchecked,
  InitialState = Unchecked,
  Injections = Unchecked,
>(
  model: StoreModel,
  config: EasyPeasyConfig<InitialState, Injections> = {},
): Store<StoreModel, EasyPeasyConfig<InitialState, Injections>> {
  const { name = 'EasyPeasyStore', version = 0, injections = {} } = config
  let source = model as Data
  let blueprint = readModel(name, source)
  const initialState = (): Data => withDefaults(config.initialState ?? {}, blueprint.defaults)
  const storeState = new StoreState(name, blueprint, initialState(), config.disableImmer)

  // Untracked, so that a Duetto effect that calls a thunk does not follow what the thunk reads.
  const dispatch = (action: unknown): unknown => untracked(() => redux.dispatch(action as never))
  const replaceState = (payload: unknown): void =>
    void dispatch({ type: REPLACE_STATE, payload, config: undefined })
  const context: StoreContext = { storeState, actions: {}, injections, dispatch }
  const effects = new Effects(context)
  const persistence = new Persistence(storeState, `[${name}][${version}]`, replaceState)
  let creators = buildCreators(context, blueprint)
  let mocked: AnyAction[] = []

  /** `actions` and `dispatch` keep their identity from one model to the next. */
  function installLogic(): void {
    for (const target of [context.actions, dispatch]) rewrite(target, creators.actions)
    effects.configure(blueprint)
  }

  const runModel: Middleware = (api) => (next) => {
    const record = (action: AnyAction): void => void (action != null && mocked.push(action))
    const apply = config.mockActions ? record : next
    const applyAndSave = (action: AnyAction): unknown => persistence.around(action, apply)
    return (action) => {
      if (typeof action === 'function') return action(api.dispatch, api.getState)
      const result = effects.around(action as AnyAction, applyAndSave)
      if (action) creators.notify(action as AnyAction)
      return result
    }
  }

  const middleware = [...(config.middleware ?? []), runModel]
  installLogic()
  const [redux, renewReducer] = createReduxStore(storeState, config, middleware, initialState)
  const rehydrated = persistence.load()

  /** @param dropped A top-level key whose state goes. */
  function changeModel(next: Data, dropped?: string): void {
    const earlier = { ...blueprint.defaults }
    storeState.keepEdits()
    const kept = { ...storeState.data }
    if (dropped !== undefined) for (const data of [earlier, kept]) delete data[dropped]
    // A faulty model throws in these two lines, before anything has changed.
    const nextBlueprint = readModel(name, next)
    creators = buildCreators(context, nextBlueprint)
    blueprint = nextBlueprint
    source = next
    const state = withDefaults(kept, blueprint.defaults, earlier)
    batch(() => {
      storeState.reconfigure(blueprint, state)
      installLogic()
      const payload = storeState.getState()
      renewReducer()
      replaceState(payload)
    })
  }

  const additions = {
    [STORE_STATE]: storeState,
    name,
    actions: context.actions,
    dispatch,
    getActions: () => context.actions,
    getListeners: () => creators.listeners,
    getMockedActions: () => [...mocked],
    clearMockedActions: () => void (mocked = []),
    addModel(key: string, slice: object) {
      const resets = DEV && process.env.NODE_ENV !== 'production' && Object.hasOwn(source, key)
      changeModel({ ...source, [key]: slice }, resets ? key : undefined)
      const loaded = persistence.load(key)
      return { resolveRehydration: () => loaded }
    },
    removeModel(key: string) {
      const { [key]: _removed, ...rest } = source
      if (Object.hasOwn(source, key)) changeModel(rest, key)
    },
    reconfigure: (next: Data) => changeModel(next),
    persist: {
      clear: () => persistence.clear(),
      flush: () => persistence.flush(),
      resolveRehydration: () => rehydrated,
    },
  }
  return opaque({
    ...redux,
    ...additions,
    get [STORE]() {
      return storeState.native
    },
    get state() {
      return storeState.native.state
    },
  }) as never
}
