/** @jsxImportSource solid-js */
import {
  createStore,
  model,
  provide,
  type Scope,
  type StateOf,
  type StoreOf,
  type ThunkStatus,
} from 'duetto'
import {
  Provider,
  useActions,
  useField,
  useLocalStore,
  useModel,
  useScope,
  useSelector,
  useService,
  useStatus,
  useStore,
  withProvider,
} from 'duetto/solid'
import { typeOf } from '../expect.js'
import { Api, app, auth, cart, client, counter, item, type ApiClient } from './shop.js'

export function Hooks(props: { title: string }) {
  const [state, actions] = useModel(cart)
  typeOf(state).is<StateOf<typeof cart>>()
  actions.add(item)
  typeOf(useModel(createStore(auth))[0].user).is<string | null>()
  typeOf(useSelector(cart, (s, store) => s.total + store.pending)()).is<number>()
  useSelector(
    cart,
    (s) => s.items,
    (a, b) => a[0]?.id === b[0]?.id,
  )
  typeOf(useActions(app).cart.checkout(1)).is<Promise<string>>()
  typeOf(useStore(cart)).is<StoreOf<typeof cart>>()
  typeOf(useStatus(cart, 'checkout')()).is<ThunkStatus<[tip: number], string>>()
  typeOf(useStatus(app, 'saved.checkout')()).is<ThunkStatus<[tip: number], string>>()
  typeOf(useService(Api)).is<ApiClient>()
  typeOf(useScope()).is<Scope>()

  const [coupon, setCoupon] = useField(cart, 'coupon')
  typeOf(coupon()).is<string>()
  setCoupon((previous) => previous.trim())

  const [local, { setCount }, store] = useLocalStore(counter, { input: 1 })
  setCount(local.count + store.state.count)
  useLocalStore(auth)

  // @ts-expect-error a computed value is no field
  useField(cart, 'total')
  // @ts-expect-error nor is a mounted model
  useField(app, 'cart')
  // @ts-expect-error an action has no status
  useStatus(cart, 'add')
  // @ts-expect-error the input is required
  useLocalStore(counter)
  // @ts-expect-error a service is no source
  useModel(Api)
  // @ts-expect-error state is read-only
  state.coupon = ''
  return <h1>{props.title}</h1>
}

export function useChoice<T>(first: T): T {
  const choice = model('choice', { value: first })
  const [state, actions] = useLocalStore(choice)
  const [value, set] = useField(choice, 'value')
  set(state.value)
  actions.setValue(value())
  return useSelector(choice, (s) => s.value)()
}

const Wrapped = withProvider(Hooks, [cart, provide(Api, client)])
export const page = (
  <Provider provide={[auth, provide(counter, { input: 1 })]}>
    <Wrapped title="Shop" />
  </Provider>
)
// @ts-expect-error the props are kept
export const untitled = <Wrapped />
// @ts-expect-error a model that needs an input cannot be listed bare
export const bare = <Provider provide={[counter]} />
