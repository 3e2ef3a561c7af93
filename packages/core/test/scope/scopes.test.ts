import { createScope, createStore, model, provide, service, type ScopeEntry } from 'duetto'
import { prepareScope } from 'duetto/adapter'
import { describe, expect, test, vi } from 'vitest'
import { aborted, drained, errorLog, expectRefusal, fail, gate } from '../support.js'

const Api = service<string>('api')
const auth = model('auth', { user: 'guest' }).thunks({ wait: (_, work: Promise<void>) => work })
const cart = model('cart', (currency = 'EUR') => ({ currency, items: [] as string[] }))
  .needs({ api: Api, auth })
  .computed({ label: (s, deps) => `${deps.auth.state.user} ${deps.api} ${s.currency}` })
  .thunks({ pay: ({ deps }) => deps.api })
const shop = [auth, cart, provide(Api, 'live')]

describe('look-up', () => {
  test('order does not matter, and each model has one store', () => {
    for (const list of [shop, shop.toReversed()]) {
      const scope = createScope(list)
      scope.get(auth).actions.setUser('ada')
      expect([scope.get(cart).state.label, scope.get(Api)]).toEqual(['ada live EUR', 'live'])
    }
  })

  test('provide gives a model its input and state', () => {
    const entry = provide(cart, { input: 'USD', state: { items: ['a'] } })
    const store = createScope([auth, entry, provide(Api, '')]).get(cart)
    expect(store.snapshot()).toEqual({ currency: 'USD', items: ['a'] })
  })

  test('the nearest wins, needs reach into parents, and siblings are independent', () => {
    const root = createScope(shop)
    const parent = createScope([provide(Api, 'mock')], { parent: root })
    const left = createScope([cart], { parent })
    const right = createScope([cart, auth], { parent })
    left.get(cart).actions.setCurrency('USD')
    left.get(auth).actions.setUser('ada')
    expect([root, parent, left, right].map((scope) => scope.get(cart).state.label)).toEqual([
      'ada live EUR',
      'ada live EUR',
      'ada mock USD',
      'guest mock EUR',
    ])
  })

  test('a fallback is used only where nothing provides the service, even undefined', () => {
    const [Theme, Maybe] = [service<unknown>('theme', 'light'), service('maybe', undefined)]
    expect([createScope().get(Theme), createScope().get(Maybe)]).toEqual(['light', undefined])
    const parent = createScope([provide(Theme, undefined)])
    expect(createScope([], { parent }).get(Theme)).toBeUndefined()
  })

  test('a model or its store answers for what it was extended from, and for nothing else', () => {
    const admin = auth.computed({ isAdmin: () => true })
    for (const entry of [admin, createStore(admin)]) {
      const scope = createScope([entry, cart, provide(Api, '')])
      expect(scope.get(auth)).toBe(scope.get(admin))
      expectRefusal(() => scope.get(admin.actions({ more() {} })), 'No provider')
      expectRefusal(() => scope.get(model('auth', {})), 'No provider')
    }
  })

  test('a namesake in a child scope does not hide the real one', () => {
    const parent = createScope(shop)
    const child = createScope([model('auth', {}), provide(service('api'), 'other')], { parent })
    expect([child.get(auth), child.get(Api)]).toEqual([parent.get(auth), 'live'])
  })

  test('a model and a service may share a name', () => {
    const Auth = service<string>('auth')
    const scope = createScope([auth, provide(Auth, 'token')])
    expect([scope.get(auth).name, scope.get(Auth)]).toEqual(['auth', 'token'])
  })
})

test("a need is the store itself, and a model that needs its own base gets the parent's", async () => {
  const nested = auth.needs({ outer: auth }).thunks({ ask: ({ deps }) => deps.outer })
  const parent = createScope([auth])
  expect(await createScope([nested], { parent }).get(nested).actions.ask()).toBe(parent.get(auth))
  expect(() => createScope([nested])).toThrow(/No provider for the model "auth"/)
})

test('a store starts after those that it needs and stops before them, and misses no event', () => {
  const log: string[] = []
  const logging = (name: string) => () => (log.push(name), () => log.push(`/${name}`))
  const base = auth.effect(logging('base')).effect(({ actions }) => actions.setUser('ada'))
  const top = model('top', {})
    .needs({ base })
    .effect(logging('top'))
    .on(
      (_, deps) => deps.base.setUser,
      () => log.push('heard'),
    )
  createScope([top, base]).dispose()
  expect(log).toEqual(['base', 'heard', 'top', '/top', '/base'])
})

test("when a provider's service changes, thunks and computed values see it, and state is kept", async () => {
  const owner = prepareScope(shop, {})
  owner.start()
  const { state, actions } = owner.scope.get(cart)
  actions.setCurrency('USD')
  expect(state.label).toBe('guest live USD')
  owner.commit([auth, cart, provide(Api, 'next')])
  expect([await actions.pay(), state.label]).toEqual(['next', 'guest next USD'])
})

describe('misuse', () => {
  test('a missing provider names who asked, and shows the fix', () => {
    expectRefusal(
      () => createScope().get(auth),
      '[auth] No provider for the model "auth". Add it: <Provider provide={[auth]}> or createScope([auth]).',
    )
    expectRefusal(() => createScope([cart, auth]), /\[cart\].*service "api".*provide\(api, value\)/)
    expectRefusal(() => createScope([cart, provide(Api, '')]), /\[cart\].*model "auth"/)
  })

  test('a scope that cannot be made starts nothing', () => {
    const effect = vi.fn()
    expectRefusal(() => createScope([auth.effect(effect), cart]), 'No provider')
    expect(effect).not.toHaveBeenCalled()
  })

  test.each<[unknown, RegExp]>([
    [[auth, model('auth', {})], /\[auth\] The model "auth" is in one scope twice/],
    [[auth, createStore(auth)], /\[auth\].*twice/],
    [[provide(Api, 'a'), provide(Api, 'b')], /\[api\] The service "api" is in one scope twice/],
    [[auth, undefined], /Entry 1 must be a model, a store or provide/],
    [[Api], /Entry 0 must be.*provide\(service, value\)/],
    [auth, /Entries must be a list/],
  ])('a wrong list is named (%#)', (list, message) => {
    expectRefusal(() => createScope(list as ScopeEntry[]), message)
  })

  test.each<[object, string]>([
    [{ parent: {} }, 'Expected a scope'],
    [{ state: '{"auth":{}}' }, 'deserialize(text)'],
    [{ state: { auth: 'ada' } }, 'an object per model name'],
  ])('a wrong option is named: %j', (options, message) => {
    expectRefusal(() => createScope([auth], options), message)
  })

  test('so is a look-up of what is no model', () => {
    expectRefusal(() => createScope().get(undefined as never), 'Check its import')
  })
})

describe('snapshot', () => {
  test('holds the stores that the scope made, by name', () => {
    const parent = createScope([model('outer', {})])
    const scope = createScope([createStore(auth), cart, provide(Api, 'secret')], { parent })
    expect(scope.snapshot()).toStrictEqual({ cart: { currency: 'EUR', items: [] } })
  })

  test("comes back through the state option, over an entry's own state", () => {
    const first = createScope(shop)
    first.get(auth).actions.setUser('ada')
    const state = { ...first.snapshot(), cart: { items: ['saved'] }, unknown: { n: 1 } }
    const entry = provide(cart, { state: { items: ['listed'], currency: 'USD' } })
    expect(createScope([auth, entry, provide(Api, '')], { state }).snapshot()).toEqual({
      auth: { user: 'ada' },
      cart: { currency: 'USD', items: ['saved'] },
    })
  })
})

test('settled waits for work that one store starts in another, and not for a parent', async () => {
  const [reply, settled] = [gate(), vi.fn()]
  const relay = model('relay', {})
    .needs({ auth })
    .thunks({
      pass: async ({ deps }) => void (await undefined, deps.auth.actions.wait(reply.opened)),
    })
  const parent = createScope([auth])
  const scope = createScope([createStore(auth), relay], { parent })
  void parent.get(auth).actions.wait(gate().opened)
  void scope.get(relay).actions.pass()
  void scope.settled().then(settled)
  await drained()
  expect(settled).not.toHaveBeenCalled()
  reply.open()
  await drained()
  expect(settled).toHaveBeenCalled()
})

test('dispose ends the stores that it made, and no handed store, parent or child', async () => {
  const handed = createStore(auth)
  const parent = createScope([auth])
  const scope = createScope([handed, cart, provide(Api, 'live')], { parent })
  const child = createScope([auth], { parent: scope })
  const survivors = [handed, parent.get(auth), child.get(auth)]
  for (const store of survivors) void store.actions.wait(gate().opened)
  scope.dispose()
  await expect(scope.get(cart).actions.pay()).rejects.toMatchObject(aborted)
  expect(survivors.map((store) => store.pending)).toEqual([1, 1, 1])
})

test('onError hears the stores of its scope, and of children that have no handler', () => {
  const broken = (name: string) => model(name, {}).effect(() => fail(name))
  const [outer, inner] = [errorLog(), errorLog()]
  const parent = createScope([broken('own')], { onError: outer.onError })
  createScope([broken('child')], { parent })
  createScope([broken('handled')], { parent, onError: inner.onError })
  expect(outer.errors).toEqual(['effect: own', 'effect: child'])
  expect(inner.errors).toEqual(['effect: handled'])
})
