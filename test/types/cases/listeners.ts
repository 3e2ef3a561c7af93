import { typeOf } from '../expect.js'
import { app, cart, type Item } from './shop.js'

cart
  .on(
    (own) => own.add,
    ({ state }, event) => {
      typeOf(state.total).is<number>()
      typeOf(event.type).is<'add'>()
      typeOf(event.stage).is<'applied'>()
      typeOf(event.args).is<[item: Item]>()
    },
  )
  .on(
    (own) => own.setCoupon,
    (_, { args: [value] }) => typeOf(value).is<string | ((previous: string) => string)>(),
  )
  .on(
    (own) => own.checkout,
    async (_, { stage, result }) => (typeOf(stage).is<'completed'>(), typeOf(result).is<string>()),
  )
  .on(
    ({ checkout }) => [checkout.started, checkout.completed, checkout.failed, checkout.cancelled],
    (_, event) => {
      typeOf(event.stage).is<'busy' | 'completed' | 'failed' | 'cancelled'>()
      typeOf(event.args).is<[tip: number]>()
      if (event.stage === 'completed') typeOf(event.result).is<string>()
      if (event.stage === 'failed') typeOf(event.error).is<unknown>()
    },
  )
  .on(
    (own, deps) => [own.add, deps.auth.logout],
    (_, event) => {
      if (event.type === 'add') typeOf(event.args[0]).is<Item>()
      else typeOf(event.type).is<'logout'>()
    },
  )

app.on(
  (own) => [own.cart.add, own.saved.checkout.failed],
  (_, event) => typeOf(event.type).is<'cart.add' | 'saved.checkout'>(),
)

const ignore = () => {}
// @ts-expect-error an action has no stages
cart.on((own) => own.add.failed, ignore)
// @ts-expect-error a mounted model is no target
app.on((own) => own.cart, ignore)
// @ts-expect-error a target is picked, not named
cart.on(() => 'add', ignore)
