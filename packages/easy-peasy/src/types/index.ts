export type {
  Change,
  Dispatch,
  Dispose,
  Helpers,
  Meta,
  StateResolver,
  StateResolvers,
  TargetResolver,
} from './handlers.js'
export type {
  ActionCreator,
  Actions,
  Listeners,
  State,
  StateMapper,
  TargetPayload,
  ThunkCreator,
} from './mappers.js'
export type {
  Action,
  ActionOn,
  Computed,
  EffectOn,
  Generic,
  Reducer,
  ReduxAction,
  Thunk,
  ThunkOn,
  ThunkStage,
  ThunkStagesModel,
} from './members.js'
export type { PersistConfig, PersistStorage, TransformConfig, Transformer } from './persist.js'
export type { AddModelResult, EasyPeasyConfig, MockedAction, Store } from './store.js'
export type { ActionConfig as Config } from '../model/definitions.js'
export type { EqualityFunction, TypedHooks } from './hooks.js'
