import { createScope, createStore, model, persist, plugin, undoable } from 'duetto'
import { auth, cart, counter, item } from '../cases/shop.js'

const { state, actions, dispatch } = createStore(cart)
const ignore = () => {}

// error: State is read-only here. Change it in an action, or in update().
state.items.push(item)
// error: Reorder a copy, [...list], or do it in an action.
cart.computed({ sorted: (s) => s.items.sort() })
// error: Cannot assign to 'coupon' because it is a read-only property
cart.thunks({ clear: ({ state }) => (state.coupon = '') })
// error: Cannot assign to 'total' because it is a read-only property
cart.actions({ clear: (s) => (s.total = 0) })

// error: An action cannot be async. Move it to .thunks().
cart.actions({ async load() {} })
// error: An action cannot be async. Move it to .thunks().
cart.thunks({ load: ({ update }) => update(async () => {}) })
// error: Type 'number' is not assignable to type 'string'
auth.actions({ login: () => ({ user: 1 }) })
// error: '{ usr: string; }' is not assignable to type 'ActionResult
auth.actions({ login: () => ({ usr: '' }) })

// error: The name add is already taken in this model. Rename one.
cart.actions({ add() {} })
// error: The name items is already taken
cart.computed({ items: () => 1 })
// error: The name total is already taken
cart.actions({ total() {} })
// error: The name setCoupon is already taken
cart.thunks({ async setCoupon() {} })
// error: The name checkout is already taken
cart.mount({ checkout: auth })
// error: The name undo is already taken
cart.actions({ undo() {} }).with(undoable())

const untyped = createStore(cart.actions({ log: (_, text) => console.log(text) }))
// error: Give this parameter a type where the action or thunk is declared.
untyped.actions.log('hello')
const empty = model('empty', { items: [] })
// error: not assignable to parameter of type 'never'
empty.actions({ add: (s, text: string) => s.items.push(text) })
// error: Property 'double' does not exist
counter.computed({ double: (s) => s.count * 2, quadruple: (s) => s.double * 2 })

// error: This model needs an input. List it as provide(model, { input }).
createScope([counter])
// error: Expected 2 arguments, but got 1
createStore(counter)
// error: Property 'input' is missing
createStore(counter, {})
// error: A mounted model gets no input. Give its state function a default, or use .needs().
auth.mount({ counter })

// error: Property 'items' is missing
auth.with(plugin<{ items: unknown[] }>())
// error: Pass a plug-in, as in .with(undoable()).
cart.with(undoable)
// error: For a model, use .mount() or .needs().
cart.with(auth)
// error: Did you mean '"coupon"'?
cart.with(persist({ key: 'cart', pick: ['cupon'] }))

// error: A service has no actions to listen to.
cart.on((_, deps) => deps.api.pay, ignore)
// error: Did you mean 'setCoupon'?
actions.setCupon('')
// error: '"chekout"' is not assignable to parameter of type
dispatch('chekout', 1)
// error: Did you mean '"latest"'?
cart.thunks({ load: ignore }, { concurrency: 'lastest' })
