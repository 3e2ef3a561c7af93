export { useScope, useService } from './context.js'
export { useActions, useField, useModel, useSelector, useStatus, useStore } from './hooks.js'
export { useLocalStore } from './local-store.js'
export { Provider, withProvider, type ProviderProps } from './provider.js'

export * from './pipeline/index.js'
