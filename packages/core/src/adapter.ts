export { DEV } from './dev.js'

export { isLive } from './state/identity.js'
export { createMirror, type Mirror, type MirrorHost } from './state/mirror.js'
export { toSnapshots } from './state/snapshot.js'
export { track } from './state/tracking.js'

export { isModel } from './model/model.js'

export { SelectionReader, createReader, type Reader } from './store/reader.js'
export { STORE, isStore } from './store/source.js'
export { hydrationStore } from './store/twin.js'
export { setterOf, statusAt } from './store/members.js'

export { prepareScope, prepareStore, resolve, startStore, type OwnedScope } from './scope/scope.js'

export * from './pipeline/adapter.js'
