export { DEV } from './dev.js'

export { isLive } from './state/tree/identity.js'
export { sameSelection } from './bindings/compare.js'
export { createSignalBinding, type SignalBinding } from './bindings/fine-grained/binding.js'
export type { SignalPrimitives } from './bindings/fine-grained/bridge.js'
export { createMirror, type Mirror, type MirrorHost } from './bindings/fine-grained/aliases.js'
export { keyRows } from './bindings/fine-grained/rows.js'
export { track } from './state/read/tracking.js'
export { watch } from './state/read/watch.js'

export { isModel } from './model/model.js'

export type { Reader } from './bindings/rerender/selection.js'
export { Branch } from './bindings/rerender/branches/branch.js'
export { selectRows, type Row } from './bindings/rerender/rows.js'
export { SelectionReader } from './bindings/rerender/selection-reader.js'
export { createReader } from './bindings/rerender/store-reader.js'
export { STORE, isStore } from './store/source.js'
export { hydrationStore } from './bindings/hydration.js'
export { numberReader, setterOf, statusAt, valueAt } from './bindings/members.js'

export {
  borrowScope,
  connectStore,
  keepForHydration,
  prepareScope,
  prepareStore,
  resolve,
  startStore,
  type OwnedScope,
} from './scope/scope.js'
export { warnOfChangedInput } from './scope/input.js'
export { createServiceReader } from './bindings/rerender/service-reader.js'

export * from './pipeline/adapter.js'
