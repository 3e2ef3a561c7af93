import { createStore, model, plugin, type PluginHost } from 'duetto'
import { typeOf } from '../expect.js'
import { Api, auth, cart, client, item, type Item } from './shop.js'

const removable = () =>
  plugin<{ items: { id: string }[] }>()
    .computed({ empty: (s) => s.items.length === 0 })
    .actions({
      remove(s, id: string) {
        s.items = s.items.filter((each) => each.id !== id)
      },
    })

const store = createStore(cart.with(removable()).thunks({ drop: (ctx) => ctx.actions.remove('a') }))
typeOf(store.state.empty).is<boolean>()
typeOf(store.state.items[0]!.price).is<number>()
typeOf(store.actions.remove).is<(id: string) => void>()

// A generic plug-in learns its type from the model.
const stack = <T>() =>
  plugin<{ items: T[] }>()
    .computed({ top: (s) => s.items.at(-1) })
    .actions({
      push(s, value: T) {
        s.items.push(value)
      },
    })
const stacked = createStore(cart.with(stack()))
typeOf(stacked.actions.push).is<(value: Item) => void>()
stacked.actions.push(item)
typeOf(createStore(model('n', { items: [1] }).with(stack())).state.top).is<number | undefined>()

// So do its options.
function resettable<State extends object>(...keys: (keyof NoInfer<State>)[]) {
  return plugin<State>().thunks({ restore: ({ reset }) => reset(...keys) })
}
createStore(cart.with(resettable('coupon'))).status.restore.stage
// @ts-expect-error the cart has no such key
cart.with(resettable('user'))

// Plug-ins take plug-ins, needs and mounts.
const checkout = plugin<{ items: Item[] }>()
  .with(removable())
  .needs({ api: Api })
  .mount({ auth })
  .thunks({ pay: ({ deps, signal, state }) => deps.api.pay(state.empty ? 0 : 1, signal) })
const shop = createStore(model('shop', { items: [item] }).with(checkout), { deps: { api: client } })
typeOf(shop.actions.pay()).is<Promise<{ receipt: string }>>()
typeOf(shop.state.auth.user).is<string | null>()

// What a setup returns becomes members.
declare function connect(host: PluginHost<{ coupon: string }>): () => void
const counted = plugin<{ coupon: string }>()
  .setup('counted', (host) => {
    typeOf(host.state.coupon).is<string>()
    typeOf(host.defaults().coupon).is<string>()
    host.update((draft) => (draft.coupon = ''))
    host.actions.setCoupon('')
    host.onCommit((commit) => typeOf(commit.changed).is<boolean>())
    return {
      computed: { commits: () => 1 },
      actions: { since: (start: number) => [start] },
      start: () => connect(host),
    }
  })
  .setup('silent', () => {})
const { state, actions } = createStore(cart.with(counted))
typeOf(state.commits).is<number>()
typeOf(actions.since(1)).is<number[]>()
// @ts-expect-error a plug-in is no model
createStore(counted)
