import { createStore, model, plugin } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { eventsOf, expectRefusal, fail, gate, start } from '../support.js'

const base = model('m', { a: 0, b: 0, c: 0 })

describe('observers hear events in the order in which they happened', () => {
  test('when an observer acts', () => {
    const store = createStore(base)
    const own: string[] = []
    store.observe(({ type }) => (type === 'setA' && store.actions.setB(1), own.push(type)))
    const log = eventsOf(store)
    store.actions.setA(1)
    expect([own, log]).toEqual([
      ['setA', 'setB'],
      ['setA applied', 'setB applied'],
    ])
  })

  test('when a listener acts on the first of nested actions', () => {
    const store = createStore(
      base.on(
        (own) => own.setA,
        ({ actions }) => actions.setC(1),
      ),
    )
    const log = eventsOf(store)
    store.update(() => (store.actions.setA(1), store.actions.setB(1)))
    expect(log).toEqual(['update applied', 'setA applied', 'setB applied', 'setC applied'])
  })

  test('when a plug-in acts on a commit', () => {
    const echo = plugin().setup('echo', (host) => {
      host.onCommit(({ type }) => type === 'setA' && host.update(() => {}, 'echo'))
    })
    const store = createStore(base.with(echo))
    const log = eventsOf(store)
    store.actions.setA(1)
    expect(log).toEqual(['setA applied', 'echo applied'])
  })

  test('when onError acts on a failure', async () => {
    const store = createStore(base.thunks({ run: () => fail('no') }), {
      onError: () => store.actions.setA(1),
    })
    const log = eventsOf(store)
    await store.actions.run().catch(() => {})
    expect(log).toEqual(['run busy', 'run failed', 'setA applied'])
  })

  test('when a listener acts on the first of several cancelled runs', () => {
    const store = createStore(
      base.thunks({ run: () => gate().opened }).on(
        (own) => own.run.cancelled,
        ({ actions }) => actions.setA(1),
      ),
    )
    void [store.actions.run(), store.actions.run()]
    const log = eventsOf(store)
    store.actions.run.cancel()
    expect(log).toEqual(['run cancelled', 'run cancelled', 'setA applied', 'setA applied'])
  })

  test('and one that feeds itself is cut off', () => {
    const { store, errors } = start(base)
    store.observe(() => store.actions.setB((b) => b + 1))
    store.actions.setA(1)
    expect(errors).toEqual([expect.stringMatching(/^observer: \[m\].*100 deep/)])
  })
})

test('reset names a misspelt key, and resets none', () => {
  const store = createStore(model('m', { a: 0, count: 0 }), { state: { a: 1 } })
  expectRefusal(() => store.reset('a', 'cuont' as never), /\[m\] reset\(\).*"cuont".*"count"/)
  expect(store.state.a).toBe(1)
})

test('reset takes an optional key, whether or not it is there', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const store = createStore(model<{ count: number; amount?: string }>('m', { count: 0 }))
  store.update(() => ({ count: 1, amount: 'a' }))
  store.reset('amount')
  store.reset('amount')
  store.reset('count')
  expect(store.snapshot()).toStrictEqual({ count: 0 })
  const warnings = process.env.NODE_ENV === 'production' ? [] : [[expect.stringMatching('amount')]]
  expect(warn.mock.calls).toEqual(warnings)
})

test('an async check refuses the action', () => {
  const store = createStore(base.check(async () => fail('late')))
  expectRefusal(() => store.actions.setA(1), /\[m\] A check returned a promise/)
  expect(store.state.a).toBe(0)
})
