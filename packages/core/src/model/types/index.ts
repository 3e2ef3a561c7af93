export type {
  DeepReadonly,
  Opaque,
  StateArray,
  StateMap,
  StateObject,
  StateSet,
} from '../../data/readonly.js'
export type { AnyModel, AnyStore } from './any.js'
export type { Model, Plugin } from './builder.js'
export type { Commit, Context, PluginHost, ThunkContext } from './context.js'
export type { ErrorHandler, ListenerEvent, StoreEvent } from './events.js'
export type { ActionResult, Draft, Setter } from './members.js'
export type {
  ActionsOf,
  FieldKey,
  FieldPath,
  FieldSetter,
  FieldValue,
  InputOf,
  SetterOf,
  SnapshotOf,
  Source,
  StateOf,
  StatusOf,
  StoreOf,
  ThunkName,
} from './of.js'
export type { Provision, ScopeEntry, Service } from './scope.js'
export type { Dispatch, KeyOption, OptionsFor, Store, StoreOptions } from './store.js'
export type { Thunk, ThunkKey, ThunkOptions, ThunkStatus } from './thunks.js'
