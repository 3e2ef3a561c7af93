import {
  contextOf,
  createStore,
  fromClass,
  persist,
  type SnapshotOf,
  type ThunkStatus,
} from 'duetto'
import { typeOf } from '../expect.js'
import { Api, auth, client, item, type ApiClient, type Item } from './shop.js'

class List<T> {
  items: T[] = []
  protected edits = 0
  get size() {
    return this.items.length
  }
  add(value: T) {
    return this.items.push(value)
  }
}

class Cart extends List<Item> {
  static needs = { api: Api, auth }
  coupon: string
  onPaid: (() => void) | null = null
  constructor(input: { coupon: string }) {
    super()
    this.coupon = input.coupon
  }
  setCoupon(code: number) {
    this.coupon = `${code}`
  }
  async checkout(tip = 0) {
    const { deps, signal, actions, reset } = contextOf<typeof Cart>(this)
    typeOf(deps.api).is<ApiClient>()
    typeOf(deps.auth.state.user).is<string | null>()
    actions.add(item)
    reset('items')
    return deps.api.pay(this.size + tip, signal)
  }
  stop() {
    const { actions, update, deps } = contextOf(this)
    actions.checkout.cancel()
    update((self) => (self.coupon = ''))
    typeOf(deps.api).is<unknown>()
  }
}

const cart = fromClass(Cart)
  .with(persist({ key: 'cart', pick: ['items'] }))
  .on(
    (own, deps) => [own.checkout, deps.auth.logout],
    ({ reset }) => reset(),
  )
const { state, actions, status } = createStore(cart, {
  input: { coupon: '' },
  deps: { api: client },
})

typeOf(state.size).is<number>()
typeOf(state.hydrated).is<boolean>()
typeOf<keyof SnapshotOf<typeof cart>>('items').is<'items' | 'coupon' | 'onPaid'>()
typeOf(actions.add).is<(value: Item) => void>()
typeOf(actions.setCoupon).is<(code: number) => void>()
typeOf(status.checkout).is<ThunkStatus<[tip?: number], { receipt: string }>>()
actions.setItems(state.items)
// @ts-expect-error a getter has no setter
actions.setSize
// @ts-expect-error a method is not state
state.add
// @ts-expect-error a protected field stays hidden
state.edits
// @ts-expect-error state is read-only
state.items.push(item)
// @ts-expect-error the constructor needs its input
createStore(cart)

createStore(fromClass(List<number>, 'numbers')).actions.add(1)

class Pair {
  constructor(
    readonly a: number,
    readonly b: number,
  ) {}
}
// @ts-expect-error a store has one input
fromClass(Pair)
