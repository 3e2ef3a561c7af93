// Checked against Duetto's declarations only.
import * as ep from 'duetto/easy-peasy'
import { action, actionOn, computed, effectOn, generic, thunk, thunkOn } from 'duetto/easy-peasy'
import type {
  Action,
  ActionOn,
  Actions,
  Computed,
  EffectOn,
  Generic,
  State,
  Thunk,
  ThunkOn,
} from 'duetto/easy-peasy'
import { useModel, useSelector } from 'duetto/react'
import type { Store as ReduxStore } from 'redux'
import { expectTypeOf } from 'vitest'

class Secret {
  private key = 1
  open = () => this.key
}
interface Folder {
  name: string
  parent?: Folder
  children: Folder[]
}
interface Injections {
  api: { load(id: number): Promise<string> }
}
type AppThunk<Model extends object, Payload, Result> = Thunk<
  Model,
  Payload,
  Injections,
  Root,
  Result
>
type AppComputed<Model extends object, Result> = Computed<Model, Result, Root>

interface Todos {
  items: string[]
  byId: Record<string, { text: string }>
  folder: Folder
  secret: Secret
  element: HTMLElement | null
  at: Date
  format: (text: string) => string
  mode: 'on' | 'off'
  note?: string
  count: Computed<Todos, number>
  label: AppComputed<Todos, string>
  add: Action<Todos, string>
  flag: Action<Todos, boolean>
  maybe: Action<Todos, string | undefined>
  clear: Action<Todos>
  load: AppThunk<Todos, number, Promise<string>>
  refresh: Thunk<Todos>
  onAdd: ActionOn<Todos, Root>
  onLoad: ThunkOn<Todos, Injections, Root>
  onChange: EffectOn<Todos, Root, Injections>
}
interface Root {
  user: { name: string }
  visits: ep.Reducer<number>
  deep: { er: { still: { todos: Todos } } }
}

const todos: Todos = {
  items: [],
  byId: {},
  folder: { name: '', children: [] },
  secret: new Secret(),
  element: null,
  at: new Date(),
  format: String,
  mode: 'on',
  count: computed((state) => state.items.length),
  label: computed([(state) => state.count, (_, root) => root.user.name], (count, name) => {
    expectTypeOf([count, name] as const).toEqualTypeOf<readonly [number, string]>()
    return name + count
  }),
  add: action((state, text) => {
    expectTypeOf(text).toEqualTypeOf<string>()
    // @ts-expect-error: the items are strings
    state.items.push(1)
    // @ts-expect-error: actions are no state
    state.clear()
  }),
  flag: action((state, on) => ({ ...state, mode: on ? 'on' : 'off' })),
  maybe: action(() => {}),
  clear: action(() => {}, { immer: false }),
  load: thunk(
    async (actions, id, { injections, getState, getStoreState, getStoreActions, dispatch }) => {
      expectTypeOf(getState().count).toEqualTypeOf<number>()
      expectTypeOf(getStoreState().visits).toEqualTypeOf<number>()
      getStoreActions().deep.er.still.todos.clear()
      dispatch({ type: 'x', payload: 1 })
      // @ts-expect-error: the payload is a string
      actions.add(id)
      return injections.api.load(id)
    },
  ),
  refresh: thunk((actions) => actions.load(1)),
  onAdd: actionOn(
    (actions) => [actions.add, actions.load],
    (_state, target) => void expectTypeOf(target.payload).toEqualTypeOf<string | number>(),
  ),
  onLoad: thunkOn(
    (_actions, root) => root.deep.er.still.todos.load,
    (_actions, target, { injections }) => {
      expectTypeOf(target.payload).toEqualTypeOf<number>()
      expectTypeOf(injections).toEqualTypeOf<Injections>()
    },
  ),
  onChange: effectOn([(state) => state.mode], (_actions, change, helpers) => {
    expectTypeOf(change.prev).toEqualTypeOf<['on' | 'off']>()
    expectTypeOf(helpers.injections).toEqualTypeOf<Injections>()
    return () => {}
  }),
}

// @ts-expect-error: the result is a number
export const wrongResult: Todos['count'] = computed((state) => state.mode)
// @ts-expect-error: no such key
ep.persist(todos, { allow: ['nothing'] })

const root: Root = {
  user: { name: '' },
  visits: ep.reducer((count = 0) => count + 1),
  deep: { er: { still: { todos: ep.persist(todos, { allow: ['items'] }) } } },
}
export const store = ep.createStore<Root>(root, { injections: {}, initialState: { user: {} } })
export const asRedux: ReduxStore<State<Root>> = store
export const asAny: ep.Store = store

const state = store.getState().deep.er.still.todos
const folder: Folder = state.folder
expectTypeOf(folder.name).toEqualTypeOf<string>()
expectTypeOf(state.secret).toEqualTypeOf<Secret>()
expectTypeOf(state.element).toEqualTypeOf<HTMLElement | null>()
expectTypeOf(state.byId).toEqualTypeOf<Todos['byId']>()
expectTypeOf(state.format).toEqualTypeOf<Todos['format']>()
expectTypeOf(state.note).toEqualTypeOf<string | undefined>()
expectTypeOf<keyof Actions<Root>>().toEqualTypeOf<'deep'>()
expectTypeOf<keyof Actions<Todos>>().toEqualTypeOf<
  'add' | 'flag' | 'maybe' | 'clear' | 'load' | 'refresh'
>()
expectTypeOf<keyof ep.Listeners<Todos>>().toEqualTypeOf<'onAdd' | 'onLoad'>()

const actions = store.dispatch.deep.er.still.todos
actions.flag(Math.random() > 0.5)
actions.maybe()
actions.refresh()
// @ts-expect-error: the payload is required
actions.add()
expectTypeOf(actions.load(1)).toEqualTypeOf<Promise<string>>()
expectTypeOf(actions.load.failType).toEqualTypeOf<string>()

// Generic, inherited and composed models.
interface Collection<Item extends { id: string }> {
  byId: Record<string, Item>
  order: Item[]
  chosen: Generic<Item | null>
  all: Computed<Collection<Item>, Item[]>
  put: Action<Collection<Item>, Item>
  fetch: Thunk<Collection<Item>, string>
}
export const collection = <Item extends { id: string }>(
  load: (id: string) => Item,
): Collection<Item> => ({
  byId: {},
  order: [],
  chosen: generic(null),
  all: computed((state) => Object.values(state.byId)),
  put: action((state, item) => {
    state.byId[item.id] = item
    state.order.push(item)
    state.chosen = item
  }),
  fetch: thunk((actions, id) => actions.put(load(id))),
})

interface User {
  id: string
  age: number
}
interface Users extends Collection<User>, ep.ThunkStagesModel<Users> {
  oldest: Computed<this, number>
  invite: Thunk<Users, string>
}
type Named = { name: string; rename: Action<Named, string> }
const named: Named = { name: '', rename: action((state, name) => void (state.name = name)) }
export const users: Users & Named = {
  ...collection((id) => ({ id, age: 1 })),
  ...named,
  ...ep.thunkStagesModel({ fetch: 'idle' }),
  oldest: computed((state) => Math.max(...state.all.map((user) => user.age))),
  invite: thunk((actions, id) => actions.fetch(id)),
}
const userStore = ep.createStore(users)
expectTypeOf(userStore.getState().chosen).toEqualTypeOf<User | null>()
expectTypeOf(userStore.getState().thunkStages.fetch).toEqualTypeOf<ep.ThunkStage>()
ep.thunkStagesModel<Users>({ invite: 'idle' })
// @ts-expect-error: no thunk
ep.thunkStagesModel<Users>({ put: 'idle' })
// @ts-expect-error: no stage
ep.thunkStagesModel({ fetch: 'waiting' })

// Models without an interface stay unchecked.
ep.createStore<any>({ n: 0, add: action((state, n) => void (state.n += n)) })
  .getActions()
  .add(1)

export const hooks = ep.createTypedHooks<Root>()
export const Context = ep.createContextStore<Named, Injections, string>((name) => ({
  ...named,
  name,
}))
export const useNamed = ep.createComponentStore((name: string): Named => ({ ...named, name }))

export function Component() {
  expectTypeOf(hooks.useStoreState((state) => state.visits)).toEqualTypeOf<number>()
  expectTypeOf(hooks.useStoreRehydrated()).toEqualTypeOf<boolean>()
  // @ts-expect-error: no such state
  hooks.useStoreState((state) => state.nothing)
  Context.useStoreActions((actions) => actions.rename)('x')
  expectTypeOf(useNamed('x')[0].name).toEqualTypeOf<string>()
  const [local, localActions] = ep.useLocalStore<Named>((previous) => ({
    ...named,
    name: previous?.name ?? '',
  }))
  localActions.rename(local.name)
  const [load, stage] = ep.useThunkStage(actions.load)
  expectTypeOf(load(1)).toEqualTypeOf<Promise<string>>()
  expectTypeOf(stage).toEqualTypeOf<ep.ThunkStage>()

  const [native, nativeActions] = useModel(userStore)
  nativeActions.rename(native.name)
  expectTypeOf(useSelector(userStore, (state) => state.oldest)).toEqualTypeOf<number>()
  return [ep.StoreProvider({ store }), Context.Provider({ runtimeModel: 'x' })]
}

// A payload typed `never` is left out.
declare const refresher: Actions<{ refresh: Thunk<{}, never> }>
refresher.refresh()
