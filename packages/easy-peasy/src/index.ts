// easy-peasy's whole surface, on Duetto.
export * from './model.js'
export {
  createContextStore,
  type ContextStore,
  type ContextStoreProps,
} from './react/context-store.js'
export {
  StoreProvider,
  createTypedHooks,
  useStore,
  useStoreActions,
  useStoreDeferredState,
  useStoreDispatch,
  useStoreOptimistic,
  useStoreRehydrated,
  useStoreState,
  useStoreTransition,
} from './react/hooks.js'
export { createComponentStore, useLocalStore } from './react/local-store.js'
export { useThunkStage } from './react/thunk-stage.js'
