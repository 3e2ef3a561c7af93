import { createScope, createStore, provide, service, type StoreOf } from 'duetto'
import { typeOf } from '../expect.js'
import { Api, auth, cart, client, counter, type ApiClient } from './shop.js'

const Theme = service<'light' | 'dark'>('theme', 'light')
const scope = createScope([
  cart,
  provide(counter, { input: 1, state: { count: 2 } }),
  provide(auth),
  provide(Api, client),
  provide(Theme, 'dark'),
  createStore(auth),
])

typeOf(scope.get(cart)).is<StoreOf<typeof cart>>()
typeOf(scope.get(Api)).is<ApiClient>()
createScope([], { parent: scope, state: scope.snapshot() })

// @ts-expect-error the value must fit the service
provide(Theme, 'blue')
// @ts-expect-error the input is required
provide(counter, {})
// @ts-expect-error a service needs its value
createScope([Api])
