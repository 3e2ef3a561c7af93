export { DEV } from './dev.js'

export { isLive, sameSelection } from './state/identity.js'
export { createMirror, type Mirror } from './state/mirror.js'
export type { MirrorHost } from './state/relay.js'
export { track } from './state/tracking.js'
export { watch } from './state/watch.js'

export { isModel } from './model/model.js'

export { SelectionReader, createReader, type Reader } from './store/reader.js'
export { STORE, isStore } from './store/source.js'
export { hydrationStore } from './store/twin.js'
export { setterOf, statusAt } from './store/members.js'

export {
  connectStore,
  createServiceReader,
  keepForHydration,
  prepareScope,
  prepareStore,
  resolve,
  startStore,
  type OwnedScope,
} from './scope/scope.js'

export * from './pipeline/adapter.js'
