import { computed, effect, signal } from '@preact/signals-core'
import { batch, createStore, model, shallowEqual } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { drained, fail, start } from '../support.js'

const board = model('board', { a: 0, b: 0, rows: [{ id: 1, done: false }] }).thunks({
  load: async () => {},
})

function follow(store, selector, equals?) {
  const [select, heard] = [vi.fn(selector), vi.fn()]
  const stop = store.subscribe(select, heard, equals)
  return { select, calls: heard.mock.calls, stop }
}

describe('subscribe', () => {
  test('a selector reruns only for what it read, until it unsubscribes', () => {
    const store = createStore(board)
    const { select, calls, stop } = follow(store, (s) => s.a)
    store.actions.setB(1)
    store.actions.setA(1)
    stop()
    store.actions.setA(2)
    expect(calls).toEqual([[1, 0]])
    expect(select).toHaveBeenCalledTimes(2)
  })

  test('it follows the branch that it last took, and not what the listener reads', () => {
    const store = createStore(board)
    const select = vi.fn((s) => (s.a ? s.b : -1))
    store.subscribe(select, () => store.state.rows.length)
    store.actions.setB(1)
    store.actions.setA(1)
    store.actions.setRows([])
    store.actions.setB(2)
    expect(select.mock.results.map(({ value }) => value)).toEqual([-1, 1, 2])
  })

  test('with a listener alone, it fires with no arguments on any change of state', async () => {
    const store = createStore(board)
    const heard = vi.fn()
    store.subscribe(heard)
    store.update((s) => void (s.rows[0]!.done = true))
    store.actions.setA(0)
    await store.actions.load()
    expect(heard.mock.calls).toEqual([[]])
  })

  test('state objects come out as snapshots, so the previous value stays as it was', () => {
    const store = createStore(board)
    const { calls } = follow(store, (s) => ({ first: s.rows[0] }))
    store.update((s) => void (s.rows[0]!.done = true))
    expect(calls).toEqual([[{ first: { id: 1, done: true } }, { first: { id: 1, done: false } }]])
    expect(calls[0]![0].first).toBe(store.snapshot().rows[0])
  })

  test.each([
    ['an object', (s) => ({ big: s.a > 9 }), 0],
    ['an array', (s) => [s.a > 9, NaN], 0],
    ['a nested object', (s) => ({ inner: { big: s.a > 9 } }), 1],
    ['a Set', (s) => new Set([s.a > 9]), 1],
  ])('results are compared one level deep: %s', (_, selector, count) => {
    const store = createStore(board)
    const { calls } = follow(store, selector)
    store.actions.setA(1)
    expect(calls).toHaveLength(count)
    expect(shallowEqual(selector({ a: 0 }), selector({ a: 1 }))).toBe(!count)
  })

  test('equals compares with the value that was last delivered', () => {
    const store = createStore(board)
    const isNear = (a, b) => Math.abs(a - b) < 3
    const { calls } = follow(store, (s) => s.a, isNear)
    for (const a of [1, 2, 3, 4]) store.actions.setA(a)
    expect(calls).toEqual([[3, 0]])
  })

  test('a selector can read the status, the pending count and a signal', async () => {
    const [store, unit] = [createStore(board), signal('x')]
    const { calls } = follow(store, (_, it) => `${it.status.load.stage} ${it.pending}${unit.value}`)
    await store.actions.load()
    unit.value = 'y'
    expect(calls.map(([text]) => text)).toEqual(['busy 1x', 'completed 0x', 'completed 0y'])
  })

  test('a selector that throws fails the call at first, and later is reported and kept', () => {
    const { store, errors } = start(board)
    expect(() => follow(store, (s) => s.a || fail('at once'))).toThrow('at once')
    const { calls } = follow(store, (s) => (s.a === 1 ? fail('later') : s.a))
    store.actions.setA(1)
    store.actions.setA(2)
    expect([calls, errors]).toEqual([[[2, 0]], ['subscriber: later']])
  })

  test('an async subscriber that rejects is reported', async () => {
    const { store, errors } = start(board)
    store.subscribe(async () => fail('late'))
    store.actions.setA(1)
    await drained()
    expect(errors).toEqual(['subscriber: late'])
  })

  test('a subscriber may call actions, and hears their result', () => {
    const store = createStore(board)
    const seen: number[] = []
    store.subscribe(
      (s) => s.a,
      (a) => seen.push(a) && store.actions.setA(Math.min(a, 5)),
    )
    store.actions.setA(9)
    expect([seen, store.state.a]).toEqual([[9, 5], 5])
  })
})

describe('select', () => {
  test('is a read-only signal that changes only with the selection', () => {
    const store = createStore(board)
    const size = store.select((s) => ({ big: s.a > 9 }))
    const seen: object[] = []
    effect(() => void seen.push(size.value))
    for (const a of [1, 10, 11]) store.actions.setA(a)
    expect(seen).toEqual([{ big: false }, { big: true }])
    expect(() => Object.assign(size, { value: {} })).toThrow(TypeError)
  })

  test('is current with no subscriber, and combines with plain reads of other stores', () => {
    const [one, two] = [createStore(board), createStore(board)]
    const a = one.select((s) => s.a)
    const sum = computed(() => a.value + two.state.b)
    expect(sum.value).toBe(0)
    one.actions.setA(1)
    expect(sum.value).toBe(1)
    two.actions.setB(2)
    expect(sum.value).toBe(3)
  })
})

describe('batch', () => {
  test('subscribers and effects hear once, at the outermost end, across stores', () => {
    const two = createStore(board)
    const sums: number[] = []
    const one = createStore(board.effect(({ state }) => sums.push(state.a + two.state.a)))
    const { calls } = follow(one, (s) => s.a + two.state.a)
    const result = batch(() => {
      batch(() => one.actions.setA(1))
      two.actions.setA(2)
      return [one.state.a, calls.length]
    })
    expect(result).toEqual([1, 0])
    expect(calls).toEqual([[3, 0]])
    expect(sums).toEqual([0, 3])
  })

  test('it never rolls back', () => {
    const store = createStore(board)
    const { calls } = follow(store, (s) => s.a)
    expect(() => batch(() => (store.actions.setA(1), fail('late')))).toThrow('late')
    expect(calls).toEqual([[1, 0]])
  })
})
