export { devtools, type DevtoolsOptions } from './devtools/devtools.js'
export { optimistic, type OptimisticActions } from './optimistic/optimistic.js'
export type { PersistOptions, PersistStorage } from './persist/options.js'
export { persist, type PersistActions, type PersistComputed } from './persist/persist.js'
export { resource, type Resource, type ResourceOptions } from './resource/resource.js'
export {
  undoable,
  type UndoActions,
  type UndoComputed,
  type UndoEvent,
  type UndoOptions,
} from './undoable/undoable.js'
export { ValidationError, validate, type ValidationIssue } from './validate/validate.js'
