// The models that the other cases share.
import { model, service } from 'duetto'

export interface Item {
  id: string
  price: number
  tags: string[]
}

export interface ApiClient {
  pay(total: number, signal: AbortSignal): Promise<{ receipt: string }>
}

export const Api = service<ApiClient>('api')

export const auth = model('auth', { user: null as string | null }).actions({
  logout: () => ({ user: null }),
})

export const cart = model('cart', { items: [] as Item[], coupon: '' })
  .needs({ api: Api, auth })
  .computed({ total: (s) => s.items.reduce((sum, item) => sum + item.price, 0) })
  .actions({
    add(s, item: Item) {
      s.items.push(item)
    },
  })
  .thunks({
    async checkout({ state, deps, signal }, tip: number) {
      return (await deps.api.pay(state.total + tip, signal)).receipt
    },
  })

export const counter = model('counter', (start: number) => ({ count: start }))

export const app = model('app', { title: '' }).mount({ cart, saved: cart })

export declare const item: Item
export declare const client: ApiClient
