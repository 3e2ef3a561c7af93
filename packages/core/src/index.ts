export { DuettoError } from './errors.js'

export { matches } from './state/read/matches.js'
export { reconcile } from './state/write/reconcile.js'
export { snapshotOf } from './state/snapshot/snapshot.js'
export { opaque } from './data/kinds.js'
export { shallowEqual } from './data/equality.js'

export { model, plugin } from './model/model.js'
export * from './model/class/index.js'
export * from './model/settings/index.js'
export * from './model/types/index.js'

export { batch, createStore } from './store/store.js'

export { createScope } from './scope/scope.js'
export { deserialize, serialize } from './data/serialize.js'
export { provide, service } from './scope/service.js'
export type { Scope, ScopeOptions, ScopeSnapshot } from './scope/types.js'

export * from './pipeline/index.js'
export * from './plugins/index.js'
