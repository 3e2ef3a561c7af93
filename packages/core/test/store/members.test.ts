import { createStore, model, service, snapshotOf, type StoreEvent } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { eventsOf, expectRefusal, fail, start } from '../support.js'

const cart = model('cart', (currency = 'EUR') => ({ currency, items: [{ price: 1 }], coupon: '' }))
  .computed({ total: (s) => s.items.reduce((sum, item) => sum + item.price, 0) })
  .actions({ add: (s, price: number) => void s.items.push({ price }) })
  .thunks({ pay: async ({ state }, tip: number) => (tip < 0 ? fail('mean') : state.total + tip) })

describe('createStore', () => {
  test('state overrides some initial keys, and is copied', () => {
    const items = [{ price: 5 }]
    const store = createStore(cart, { input: 'USD', state: { items } })
    store.actions.add(1)
    expect([store.name, store.state.currency, store.state.total]).toEqual(['cart', 'USD', 6])
    expect(items).toEqual([{ price: 5 }])
  })

  test("state takes another store's live state, leaving out its computed values", () => {
    const original = createStore(cart)
    const copy = createStore(cart, { state: original.state })
    copy.actions.add(2)
    expect([original.state.total, copy.state.total]).toEqual([1, 3])
    expect(copy.snapshot()).not.toHaveProperty('total')
  })

  test('deps supplies needs by key, and a service may fall back', async () => {
    const shop = model('shop', {})
      .needs({ cart, tax: service('vat', 20), fee: service('fee', 1) })
      .thunks({ look: ({ deps }) => [deps.cart.state.total, deps.tax, deps.fee] })
    const { actions } = createStore(shop, { deps: { cart: createStore(cart), fee: 0 } })
    expect(await actions.look()).toEqual([1, 20, 0])
  })

  test('a missing need is named at once, before any effect runs', () => {
    const effect = vi.fn()
    const shop = model('shop', {}).effect(effect)
    const byService = shop.needs({ client: service('api') })
    expectRefusal(() => createStore(byService), /\[shop\].*"client" \(api\).*deps: { client }/)
    expectRefusal(() => createStore(model('app', {}).mount({ byService })), /\[shop\].*"client"/)
    expectRefusal(() => createStore(shop.needs({ cart }), { deps: { cart } }), 'Pass its store')
    expect(effect).not.toHaveBeenCalled()
  })
})

test('a snapshot is plain data that shares what did not change', () => {
  const { state, actions, snapshot } = createStore(cart)
  const before = snapshot()
  expect(structuredClone(before)).toEqual({ currency: 'EUR', items: [{ price: 1 }], coupon: '' })
  expect(snapshot()).toBe(before)
  actions.add(2)
  expect(before.items).toHaveLength(1)
  expect(snapshot().items[0]).toBe(before.items[0])
  expect(snapshotOf(state.items)).toBe(snapshot().items)
})

test('dispatch calls an action or a thunk by name', async () => {
  const { dispatch } = createStore(cart)
  dispatch('add', 2)
  expect(await dispatch('pay', 10)).toBe(13)
})

test('update is an unnamed action', () => {
  const store = createStore(cart)
  const log = eventsOf(store)
  store.update((s) => void (s.items[0]!.price = 4))
  store.update((s) => ({ coupon: `off ${s.total}` }))
  expect([store.state.coupon, log]).toEqual(['off 4', ['update applied', 'update applied']])
})

describe('reset', () => {
  const defaults = { currency: 'USD', items: [{ price: 1 }], coupon: '' }

  test('goes back to what the input gives, not to the overrides', () => {
    const store = createStore(cart, { input: 'USD', state: { coupon: 'A', currency: 'GBP' } })
    store.actions.add(2)
    store.reset('coupon', 'items')
    expect(store.snapshot()).toEqual({ ...defaults, currency: 'GBP' })
    store.update((s) => void Object.assign(s, { extra: 1 }))
    store.reset()
    expect(store.snapshot()).toStrictEqual(defaults)
  })

  test('is one notification, and none if nothing differs', () => {
    const store = createStore(cart, { state: { coupon: 'A', items: [] } })
    const heard = vi.fn()
    store.subscribe(heard)
    store.reset()
    store.reset()
    expect(heard).toHaveBeenCalledTimes(1)
  })

  test('edits later in the same action do not spoil the defaults', () => {
    const store = createStore(model('list', { items: [1] }))
    store.update((s) => {
      store.reset()
      s.items.push(2)
    })
    store.reset()
    expect(store.state.items).toEqual([1])
  })
})

describe('observe', () => {
  test('hears every action and thunk event, until it unsubscribes', async () => {
    const { store, actions } = start(cart)
    const events: StoreEvent[] = []
    const stop = store.observe((event) => events.push(event))
    actions.setCoupon('')
    await actions.pay(1)
    const error = await actions.pay(-1).catch((thrown) => thrown)
    void actions.pay(2)
    actions.pay.cancel()
    stop()
    actions.add(1)
    expect(events).toStrictEqual([
      { type: 'setCoupon', stage: 'applied', args: [''] },
      { type: 'pay', stage: 'busy', args: [1] },
      { type: 'pay', stage: 'completed', args: [1], result: 2 },
      { type: 'pay', stage: 'busy', args: [-1] },
      { type: 'pay', stage: 'failed', args: [-1], error },
      { type: 'pay', stage: 'busy', args: [2] },
      { type: 'pay', stage: 'cancelled', args: [2] },
    ])
  })

  test('an observer that throws is reported, and stops nothing', () => {
    const { store, errors } = start(cart)
    store.observe(() => fail('broken'))
    const log = eventsOf(store)
    store.actions.add(1)
    expect([store.state.total, log, errors]).toEqual([2, ['add applied'], ['observer: broken']])
  })
})

describe('onError', () => {
  test('gets the error, the model and the source; the default is the console', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const error = await createStore(cart)
      .actions.pay(-1)
      .catch((thrown) => thrown)
    expect(logged.mock.calls).toEqual([[error, { model: 'cart', source: 'thunk' }]])
    logged.mockRestore()
  })

  test('may call actions, and if it throws, both errors reach the console', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const store = createStore(cart, {
      onError() {
        store.actions.setCoupon('SORRY')
        fail('handler')
      },
    })
    await expect(store.actions.pay(-1)).rejects.toThrow('mean')
    expect([store.state.coupon, store.pending]).toEqual(['SORRY', 0])
    expect(logged.mock.calls).toEqual([[new Error('handler'), new Error('mean')]])
    logged.mockRestore()
  })
})
