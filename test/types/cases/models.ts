import {
  createStore,
  model,
  type ActionsOf,
  type InputOf,
  type SnapshotOf,
  type StateOf,
  type StoreOf,
  type ThunkStatus,
} from 'duetto'
import { typeOf } from '../expect.js'
import { app, auth, cart, client, counter, item, type ApiClient, type Item } from './shop.js'

const store = createStore(cart, { deps: { api: client, auth: createStore(auth) } })

// State, computed values and snapshots
typeOf(store.state.total).is<number>()
typeOf(store.state.coupon).is<string>()
typeOf<keyof StateOf<typeof cart>>('total').is<'items' | 'coupon' | 'total'>()
typeOf<keyof SnapshotOf<typeof cart>>('items').is<'items' | 'coupon'>()
typeOf(store).is<StoreOf<typeof cart>>()
typeOf(store.state).is<StateOf<typeof store>>()
typeOf(store.actions).is<ActionsOf<typeof cart>>()

// Actions, setters and thunks
typeOf(store.actions.add).is<(item: Item) => void>()
typeOf(store.actions.checkout(1)).is<Promise<string>>()
typeOf(store.status.checkout).is<ThunkStatus<[tip: number], string>>()
store.actions.checkout.cancel()
store.actions.setCoupon((previous) => (typeOf(previous).is<string>(), previous))
// @ts-expect-error a computed value has no setter
store.actions.setTotal
// @ts-expect-error only a thunk has a status
store.status.add
// @ts-expect-error only a thunk can be cancelled
store.actions.add.cancel
// @ts-expect-error only a completed run has a result
store.status.checkout.result

const shapes = createStore(
  model('shapes', {
    n: 0,
    mode: 'a' as 'a' | 'b',
    list: [] as Item[],
    one: null as Item | null,
    byId: {} as Record<string, Item>,
    seen: new Set<string>(),
  })
    .computed({ find: (s) => (id: string) => s.list.find((each) => each.id === id)?.price })
    .computed({ first: (s) => s.find('a') })
    .actions({
      step(s, by = 1) {
        s.n += by + (s.first ?? 0)
      },
      many(s, first?: number, ...rest: string[]) {
        s.n = first ?? rest.length
      },
      partial: () => ({ mode: 'b' }),
      sometimes(s) {
        if (s.n) return { n: 0 }
      },
      // One-line writes return whatever the expression gives.
      count: (s) => s.n++,
      pop: (s) => s.list.pop(),
      sort: (s) => s.list.sort(),
      choose: (s, one: Item) => (s.one = one),
      index: (s, one: Item) => (s.byId[one.id] = one),
      see: (s, id: string) => s.seen.add(id),
      setN(s, text: string) {
        s.n = Number(text)
      },
    })
    .thunks({ sync: () => 1 }, { concurrency: 'queue' }),
)
typeOf(shapes.state.first).is<number | undefined>()
typeOf(shapes.actions.step).is<(by?: number) => void>()
typeOf(shapes.actions.many).is<(first?: number, ...rest: string[]) => void>()
typeOf(shapes.actions.setN).is<(text: string) => void>()
typeOf(shapes.actions.sync()).is<Promise<number>>()

// The context
cart
  .thunks({
    async next({ state, actions, deps, signal, update, reset }) {
      typeOf(state.total).is<number>()
      typeOf(await actions.checkout(0)).is<string>()
      typeOf(deps.api).is<ApiClient>()
      typeOf(deps.auth).is<StoreOf<typeof auth>>()
      typeOf(signal).is<AbortSignal>()
      update((s) => void s.items.push(item))
      update((s) => ({ coupon: `${s.total}` }))
      reset('items', 'coupon')
      // @ts-expect-error a computed value cannot be reset
      reset('total')
    },
  })
  .computed({ owner: (_, deps) => deps.auth.state.user })
  .effect(({ state }) => {
    typeOf(state.owner).is<string | null>()
    return () => {}
  })
  .check((state) => typeOf(state.total).is<number>())
  .repair((draft, report) => report((draft.coupon = '')))

// Selectors
store.subscribe(
  (s, { status }) => [s.total, status.checkout.stage] as const,
  ([total], previous) => typeOf(total + previous[0]).is<number>(),
  (a, b) => a[1] === b[1],
)
store.subscribe(() => {})
typeOf(store.select((s) => s.coupon).value).is<string>()
store.observe((event) => typeOf(event.args).is<readonly unknown[]>())
// @ts-expect-error the signal is read-only
store.select((s) => s.coupon).value = ''

// Input
typeOf<InputOf<typeof counter>>(1).is<number>()
createStore(counter, { input: 1, state: { count: 2 } })
createStore(model('optional', (start = 0) => ({ start })))
createStore(
  model('optional', (start = 0) => ({ start })),
  { input: 1 },
)
createStore(model('fresh', () => ({ at: new Date() })))
createStore(model<{ mode: 'a' | 'b' }>('named', { mode: 'a' })).actions.setMode('b')
createStore(
  model<{ n: number }, string>('named', (text) => ({ n: text.length })),
  { input: '' },
)
// @ts-expect-error the input is a number
createStore(counter, { input: '1' })
// @ts-expect-error this model takes none
createStore(auth, { input: 1 })

// Mounts, two levels deep
const root = createStore(model('root', {}).mount({ app }), {
  deps: { api: client, auth: createStore(auth.computed({ extended: () => true })) },
  state: { app: { cart: { coupon: 'X' } } },
})
typeOf(root.state.app.saved.total).is<number>()
typeOf(root.status.app.cart.checkout).is<ThunkStatus<[tip: number], string>>()
typeOf(root.dispatch('app.cart.checkout', 1)).is<Promise<string>>()
typeOf(root.dispatch('app.saved.add', item)).is<void>()
root.update((s) => void (s.app.cart.coupon = `${s.app.saved.total}`))
root.reset('app')
createStore(app, { state: root.snapshot().app })
// @ts-expect-error a mounted model has no setter
root.actions.setApp
// @ts-expect-error a snapshot has no computed values
root.snapshot().app.cart.total
// @ts-expect-error the payload is checked
root.dispatch('app.cart.add', 1)
// @ts-expect-error a needed model is supplied by its store
createStore(cart, { deps: { auth } })
// @ts-expect-error and by no other model's
createStore(cart, { deps: { auth: store } })
