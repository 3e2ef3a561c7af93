import { createStore, model, plugin, service } from 'duetto'
import { describe, expect, test } from 'vitest'
import { drained, expectRefusal, start } from '../support.js'

const cart = model('cart', { coupon: '' })
const other = model('other', { n: 0 })
const ignore = () => {}

describe('a duplicate name', () => {
  const adders = {
    computed: (to, key) => to.computed({ [key]: ignore }),
    action: (to, key) => to.actions({ [key]: ignore }),
    thunk: (to, key) => to.thunks({ [key]: ignore }),
    mount: (to, key) => to.mount({ [key]: other }),
  }

  describe.each(Object.entries(adders))('for a new %s', (kind, add) => {
    test.each(Object.entries(adders))('is refused after an earlier %s', (earlier, addFirst) => {
      expectRefusal(
        () => add(addFirst(cart, 'x'), 'x'),
        `[cart] Duplicate name: the ${kind} "x" is already defined (${earlier}). Rename one`,
      )
    })

    test('is refused against a state key, even one that comes from the input', () => {
      const message = /\[cart\] Duplicate name.*"coupon".*state key/
      const fromInput = model('cart', () => ({ coupon: '' }))
      expectRefusal(() => add(cart, 'coupon'), message)
      expectRefusal(() => createStore(add(fromInput, 'coupon')), message)
    })

    test('is refused when a plug-in brings it', () => {
      expectRefusal(() => add(cart, 'x').with(add(plugin(), 'x')), /\[cart\] Duplicate name/)
    })
  })

  test.each(['computed', 'thunk', 'mount'])('a %s cannot replace a setter', (kind) => {
    expectRefusal(() => adders[kind](cart, 'setCoupon'), /\[cart\].*"setCoupon".*\(setter\)/)
  })

  test('two keys cannot share a setter, nor two needs a key', () => {
    expectRefusal(() => createStore(model('m', { id: 1, Id: 2 })), /\[m\].*"setId"/)
    const needy = cart.needs({ api: service('a') })
    expectRefusal(() => needy.needs({ api: service('b') }), /\[cart\].*need "api"/)
  })

  test("the names of Object's own methods are free", () => {
    const { state, actions } = createStore(
      model('words', { toString: 1 }).actions({ constructor: (s) => void s.toString++ }),
    )
    actions.constructor()
    actions.setToString((n) => n * 10)
    expect(state.toString).toBe(20)
  })
})

// As plain JavaScript, or an import that is part of a cycle, would pass them.
test.each<[RegExp, (wrong: (value?: unknown) => never) => unknown]>([
  [/\[model\] A model needs a name/, (wrong) => model(wrong({ n: 0 }), wrong())],
  [/\[list\] The state must be a plain object/, () => model('list', [])],
  [/\[m\] The state must be a plain object/, (wrong) => createStore(model('m', () => wrong(1)))],
  [/\[cart\] The action "add" must be a function/, (wrong) => cart.actions({ add: wrong() })],
  [/\[cart\] Each computed needs a name/, (wrong) => cart.computed(wrong(ignore))],
  [/\[cart\] Each mount needs a name/, (wrong) => cart.mount(wrong(other))],
  [/\[cart\] The mount "a" must be a model/, (wrong) => cart.mount({ a: wrong(plugin()) })],
  [/\[cart\] The need "a" must be a model or a service/, (wrong) => cart.needs({ a: wrong() })],
  [/\[cart\] The effect must be a function/, (wrong) => cart.effect(wrong())],
  [/\[cart\] The listener must be given its target/, (wrong) => cart.on(wrong('add'), ignore)],
  [
    /\[cart\] A listener's target is no action/,
    (wrong) => createStore(cart.on(() => wrong(), ignore)),
  ],
  [
    /\[cart\] Unknown concurrency "last"/,
    (wrong) => cart.thunks({ ignore }, wrong({ concurrency: 'last' })),
  ],
  [/\[cart\] with\(\) needs a plug-in/, (wrong) => cart.with(wrong(other))],
  [/\[service\] A service needs a name/, (wrong) => service(wrong())],
  [/Expected a model, but got undefined/, (wrong) => createStore(wrong() as typeof cart)],
  [/\[cart\] The "state" option must be/, (wrong) => createStore(cart, { state: wrong('{}') })],
  [
    /\[cart\] update\(\) needs a function/,
    (wrong) => createStore(cart).update(wrong({ coupon: 'a' })),
  ],
  [/\[cart\] There is no action or thunk "ad"/, (wrong) => createStore(cart).dispatch(wrong('ad'))],
])('a wrong argument is named: %s', (message, attempt) => {
  expectRefusal(() => attempt((value) => value as never), message)
})

test('an async action is undone and points to thunks, and its later write goes nowhere', async () => {
  async function load(s) {
    s.coupon = 'early'
    await undefined
    s.coupon = 'late'
  }
  const { state, actions, errors } = start(cart.actions({ load }))
  expectRefusal(actions.load, /\[cart\] The action "load" returned a promise.*\.thunks\(\)/)
  await drained()
  expect([state.coupon, errors]).toEqual(['', []])
})

test("a write to a thunk's state fails the thunk, and points to actions", async () => {
  const { state, actions } = start(
    cart.thunks({ write: ({ state }) => Object.assign(state, { coupon: 'a' }) }),
  )
  await expect(actions.write()).rejects.toThrow(/\[cart\].*action/)
  expect(state.coupon).toBe('')
})

test("calling another store's action from an action points to listeners, and changes neither", () => {
  const [first, second] = [createStore(cart), createStore(other)]
  const both = () =>
    first.update((s) => {
      s.coupon = 'a'
      second.actions.setN(1)
    })
  expectRefusal(both, /\[cart\].*"setN" of the store "other".*listener/)
  expect([first.state.coupon, second.state.n]).toEqual(['', 0])
})
