export { DEV } from './dev.js'

export { isLive, sameSelection } from './state/tree/identity.js'
export { createMirror, type Mirror } from './bindings/fine-grained/mirror.js'
export type { MirrorHost } from './bindings/fine-grained/relay.js'
export { track } from './state/read/tracking.js'
export { watch } from './state/read/watch.js'

export { isModel } from './model/model.js'

export { SelectionReader, createReader, type Reader } from './bindings/rerender/reader.js'
export { STORE, isStore } from './store/source.js'
export { hydrationStore } from './bindings/hydration.js'
export { setterOf, statusAt } from './bindings/members.js'

export {
  connectStore,
  keepForHydration,
  prepareScope,
  prepareStore,
  resolve,
  startStore,
  type OwnedScope,
} from './scope/scope.js'
export { createServiceReader } from './bindings/rerender/service-reader.js'

export * from './pipeline/adapter.js'
