export { useScope, useService } from './context.js'
export { Each, type EachProps } from './each.js'
export { domProps } from './dom-props/dom-props.js'
export {
  useActions,
  useField,
  useModel,
  usePending,
  useSelector,
  useStatus,
  useStore,
} from './hooks.js'
export { useLocalStore } from './local-store.js'
export { component, render, type PipelineComponent } from './pipeline/index.js'
export { Provider, withProvider, type ProviderProps } from './provider.js'
