// Nothing here may need a cast, beyond naming the type of an initial value.
import {
  createScope,
  createStore,
  model,
  persist,
  provide,
  service,
  type AnyModel,
  type Service,
  type StateOf,
  type StoreOf,
} from 'duetto'
import { typeOf } from '../expect.js'
import { cart, item, type Item } from './shop.js'

function resource<T>(name: string, load: () => Promise<T>) {
  return model(name, { value: null as T | null, history: [] as T[] })
    .computed({ latest: (s) => s.history.at(-1) })
    .actions({
      receive(s, value: T) {
        s.value = value
        s.history.push(value)
      },
      replace: (_, value: T) => ({ value }),
      clear: () => ({ value: null }),
    })
    .thunks({
      async refresh({ state, actions, update }) {
        const value = await load()
        actions.setValue(value)
        actions.setValue(null)
        actions.setValue((previous) => previous ?? value)
        actions.setHistory(state.history.slice(1))
        if (state.value) actions.receive(state.value)
        update((s) => void (s.value = value))
        return value
      },
    })
    .on(
      (own) => own.receive,
      ({ actions }, { args: [value] }) => actions.replace(value),
    )
    .with(persist({ key: name, pick: ['value'] }))
}

const items = createStore(resource('item', async () => item))
typeOf(items.state.value?.price).is<number | undefined>()
typeOf(items.actions.refresh()).is<Promise<Item>>()
items.actions.setValue(item)
// @ts-expect-error it holds items
items.actions.setValue(1)
// @ts-expect-error the state is read-only once T is known
items.state.value!.price = 1

export function insideGenericCode<T>(first: T, Source: Service<T>): T | null {
  const box = model('box', (value: T) => ({ value }))
    .needs({ source: Source })
    .thunks({ pull: ({ actions, deps }) => actions.setValue(deps.source) })
  const store = createStore(box, { input: first, deps: { source: first } })
  store.actions.setValue(store.state.value)
  const scope = createScope([provide(box, { input: first }), provide(Source, first)])
  scope.get(box).actions.setValue(scope.get(Source))
  const outer = createStore(model('outer', {}).mount({ inner: resource('r', async () => first) }))
  outer.actions.inner.receive(first)
  outer.dispatch('inner.receive', first)
  return outer.state.inner.value
}
insideGenericCode(1, service<number>('n'))

function collection<T extends { id: string }>() {
  return model('collection', { rows: [] as T[], byId: {} as Record<string, T> })
    .computed({ ids: (s) => s.rows.map((row) => row.id) })
    .actions({
      patch(s, id: T['id'], changes: Partial<T>) {
        Object.assign(s.byId[id]!, changes)
      },
    })
}
createStore(collection<Item>()).actions.patch('a', { price: 1 })

function form<Values extends { name: string }>(initial: Values) {
  return model('form', initial)
    .computed({ named: (s) => s.name !== '' })
    .actions({
      fill: (_, values: Partial<Values>) => values,
      rename(s, name: string) {
        s.name = name
      },
    })
    .thunks({ submit: ({ state, actions }) => (actions.rename(state.name), state.named) })
}
const signup = createStore(form({ name: '', age: 0 }))
signup.actions.setAge(1)
typeOf(signup.actions.submit()).is<Promise<boolean>>()

declare function watch<M extends AnyModel>(model: M, use: (state: StateOf<M>) => void): StoreOf<M>
watch(cart, (state) => typeOf(state.total).is<number>()).actions.add(item)

export function stop<M extends AnyModel>(of: M): object {
  const store = createScope([of]).get(of)
  store.dispose()
  return store.snapshot()
}

export function index<T>(key: string, value: T): T | undefined {
  const initial = { byKey: new Map([[key, value]]), seen: new Set([value]) }
  const { state } = createStore(model('index', initial))
  return state.seen.has(value) ? state.byKey.get(key) : undefined
}
