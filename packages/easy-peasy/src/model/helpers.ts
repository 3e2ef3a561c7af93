import { current } from '../state/finalize.js'
import type {
  Change,
  Dispose,
  Helpers,
  PayloadOf,
  Resolved,
  StateResolvers,
  TargetResolver,
} from '../types/handlers.js'
import type { Actions, State, TargetPayload } from '../types/mappers.js'
import type {
  Action,
  ActionOn,
  AnyAction,
  Computed,
  EffectOn,
  Generic,
  Reducer,
  ReduxAction,
  Thunk,
  ThunkOn,
  ThunkStage,
  ThunkStagesModel,
  Unchecked,
} from '../types/members.js'
import type { PersistConfig } from '../types/persist.js'
import { define, type ActionConfig } from './definitions.js'

/**
 * Declares an action. Change the state in place, or return the state that replaces it.
 *
 * @example add: action((state, todo) => { state.items.push(todo) })
 */
export function action<Model extends object = Unchecked, Payload = Unchecked>(
  handler: (state: State<Model>, payload: Payload) => void | State<Model>,
  config?: ActionConfig,
): Action<Model, Payload> {
  return define('action', { handler, config })
}

/**
 * Declares an action that runs after each of its targets.
 *
 * @example onLogout: actionOn((_, store) => store.auth.logout, (state) => { state.items = [] })
 */
export function actionOn<
  Model extends object = Unchecked,
  StoreModel extends object = Unchecked,
  Resolver extends TargetResolver<Model, StoreModel> = TargetResolver<Model, StoreModel>,
>(
  targets: Resolver,
  handler: (
    state: State<Model>,
    target: TargetPayload<PayloadOf<ReturnType<Resolver>>>,
  ) => void | State<Model>,
  config?: ActionConfig,
): ActionOn<Model, StoreModel> {
  return define('actionOn', { targets, handler, config })
}

/**
 * Declares a thunk: side effects and async work, which change state by calling actions.
 *
 * @example save: thunk(async (actions, todo, { injections }) => actions.add(await injections.api.save(todo)))
 */
export function thunk<
  Model extends object = Unchecked,
  Payload = Unchecked,
  Injections = Unchecked,
  StoreModel extends object = Unchecked,
  Result = Unchecked,
>(
  handler: (
    actions: Actions<Model>,
    payload: Payload,
    helpers: Helpers<Model, StoreModel, Injections>,
  ) => Result,
): Thunk<Model, Payload, Injections, StoreModel, Result> {
  return define('thunk', { handler })
}

/** Declares a thunk that starts after each of its targets. */
export function thunkOn<
  Model extends object = Unchecked,
  Injections = Unchecked,
  StoreModel extends object = Unchecked,
  Resolver extends TargetResolver<Model, StoreModel> = TargetResolver<Model, StoreModel>,
>(
  targets: Resolver,
  handler: (
    actions: Actions<Model>,
    target: TargetPayload<PayloadOf<ReturnType<Resolver>>>,
    helpers: Helpers<Model, StoreModel, Injections>,
  ) => unknown,
): ThunkOn<Model, Injections, StoreModel> {
  return define('thunkOn', { targets, handler })
}

/**
 * Declares a value derived from the state around it. It is lazy and cached.
 *
 * @example count: computed((state) => state.items.length)
 */
export function computed<
  Model extends object = Unchecked,
  Result = Unchecked,
  StoreModel extends object = Unchecked,
>(compute: (state: State<Model>) => Result): Computed<Model, Result, StoreModel>
/**
 * Declares a value derived from inputs, which resolvers pick from anywhere in the store.
 *
 * @example mine: computed([(s) => s.items, (_, store) => store.auth.id], (items, id) => …)
 */
export function computed<
  Model extends object = Unchecked,
  Result = Unchecked,
  StoreModel extends object = Unchecked,
  Resolvers extends StateResolvers<Model, StoreModel> = StateResolvers<Model, StoreModel>,
>(
  resolvers: Resolvers,
  compute: (...inputs: Resolved<Resolvers>) => Result,
): Computed<Model, Result, StoreModel>
export function computed(first: unknown, compute?: unknown): Computed {
  return define('computed', compute ? { resolvers: first, compute } : { compute: first })
}

/** Declares a side effect that runs after each action that changes what its resolvers pick. */
export function effectOn<
  Model extends object = Unchecked,
  StoreModel extends object = Unchecked,
  Resolvers extends StateResolvers<Model, StoreModel> = StateResolvers<Model, StoreModel>,
  Injections = Unchecked,
>(
  resolvers: Resolvers,
  handler: (
    actions: Actions<Model>,
    change: Change<Resolved<Resolvers>>,
    helpers: Helpers<Model, StoreModel, Injections>,
  ) => void | Dispose | Promise<unknown>,
): EffectOn<Model, StoreModel, Injections> {
  return define('effectOn', { resolvers, handler })
}

/** Gives a key to an ordinary Redux reducer, which sees every action and plain state. */
export function reducer<Value = Unchecked, Handled extends ReduxAction = AnyAction>(
  reduce: (state: Value | undefined, action: Handled) => Value,
  _config?: ActionConfig,
): Reducer<Value, Handled> {
  return define('reducer', { reduce })
}

/** Saves a model's state to storage, and loads it when the store is made. Needs a `window`. */
export function persist<Model extends object>(
  model: Model,
  config?: PersistConfig<NoInfer<Model>>,
): Model {
  return { ...model, '~persist': define('persist', { config: config ?? {} }) }
}

/** Marks the initial value of a `Generic` key. It returns the value as it is. */
export function generic<Value>(value: Value): Generic<Value> {
  return value as Generic<Value>
}

/** Turns a draft into plain data, for logging. Anything else comes back as it is. */
export function debug<Value>(draft: Value): Value {
  return current(draft) as Value
}

/**
 * Spread this into a model to keep the stage of each named thunk in `state.thunkStages`.
 *
 * @example { ...thunkStagesModel({ fetch: 'idle' }), fetch: thunk(…) }
 */
export function thunkStagesModel<Named extends string, Typed extends string = Named>(
  stages: Record<Named, ThunkStage> & Partial<Record<NoInfer<Typed>, ThunkStage>>,
): { thunkStages: Record<Typed, ThunkStage> }
/** The same, checked against the thunks of `Model`. */
export function thunkStagesModel<Model extends object>(
  stages: object extends Model ? never : Partial<ThunkStagesModel<Model>['thunkStages']>,
): ThunkStagesModel<Model>
export function thunkStagesModel(initial: object): object {
  return { thunkStages: define('thunkStages', { initial }) }
}
