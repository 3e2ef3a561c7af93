export { devtools, type DevtoolsOptions } from './devtools/devtools.js'
export type { PersistOptions, PersistStorage } from './persist/options.js'
export { persist, type PersistActions, type PersistComputed } from './persist/persist.js'
export {
  undoable,
  type UndoActions,
  type UndoComputed,
  type UndoOptions,
} from './undoable/undoable.js'
export { ValidationError, validate, type ValidationIssue } from './validate/validate.js'
