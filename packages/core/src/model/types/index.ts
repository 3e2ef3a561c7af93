export type {
  DeepReadonly,
  Opaque,
  StateArray,
  StateMap,
  StateObject,
  StateSet,
} from '../../data/readonly.js'
export type { Commit, Context, PluginHost } from './context.js'
export type { ErrorHandler, ListenerEvent, StoreEvent } from './events.js'
export type { ActionResult, Draft, Setter } from './members.js'
export type { AnyModel, Model, Plugin } from './model.js'
export type {
  ActionsOf,
  FieldKey,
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
export type { AnyStore, Dispatch, OptionsFor, Store, StoreOptions } from './store.js'
export type { Thunk, ThunkOptions, ThunkStatus } from './thunks.js'
