// Compiled against easy-peasy's declarations and against Duetto's.
import { createContextStore, effectOn } from 'easy-peasy'
import type {
  Action,
  ActionOn,
  Computed,
  Config,
  EffectOn,
  Helpers,
  PersistStorage,
  StateResolver,
  Store,
  TargetPayload,
  Thunk,
} from 'easy-peasy'

interface Todos {
  items: string[]
  count: Computed<Todos, number>
  add: Action<Todos, string>
  save: Thunk<Todos, string>
  onAdd: ActionOn<Todos>
}
declare const todos: Todos
declare const store: Store<Todos>
declare const storage: PersistStorage

export const target: TargetPayload<string> = { type: 'x', payload: 'a', resolvedTargets: [] }
export const message: string | undefined = target.error?.message
// @ts-expect-error: only a fail action has an error
export const error: Error = target.error
store.getListeners().onAdd({ type: 'x', payload: 'a', resolvedTargets: [] })

export const kinds: ['action', 'thunk', 'computed'] = [
  todos.add.type,
  todos.save.type,
  todos.count.type,
]
export const config: Config = { immer: false }
export const items: StateResolver<Todos, Todos> = (state) => state.items
export const saved: Promise<unknown> = storage.getItem('key')

declare function report(helpers: Helpers<Todos, {}, unknown>, count: number): void
export const effect: EffectOn<Todos> = effectOn<Todos, {}>(
  [(state) => state.items],
  (_actions, change, helpers) => report(helpers, change.current[0].length),
)

createContextStore(todos).Provider.displayName = 'Todos'
