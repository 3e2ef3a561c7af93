import { computed, effect, signal } from '@preact/signals-core'
import { createStore, model, reconcile } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { cart, listen, make } from './support.js'

describe('an action is a transaction', () => {
  test('removing the first item of a list notifies once, with the final list', () => {
    const store = make({ list: [1, 2, 3] })
    const listener = listen(store, (s) => s.list)
    store.update((s) => void s.list.shift())
    expect(listener.mock.calls).toEqual([
      [
        [2, 3],
        [1, 2, 3],
      ],
    ])
  })

  test('a throw undoes everything, key order included, and reruns no effect', () => {
    const store = createStore(cart)
    const runs = vi.fn(() => void [store.state.total, store.state.dear])
    effect(runs)
    const before = store.snapshot()
    expect(() =>
      store.update((s) => {
        s.items.push({ id: 2, price: 5 })
        delete s.items[0].id
        s.items[0].id = 7
        if (s.total > 3) throw new Error('too dear')
      }),
    ).toThrow('too dear')
    expect(store.snapshot()).toBe(before)
    expect(Object.keys(store.state.items[0])).toEqual(['id', 'price'])
    expect(runs).toHaveBeenCalledTimes(1)
  })

  test('a signal first read in a failed action does not keep what it saw', () => {
    const store = make({ count: 1 })
    const selected = store.select((s) => s.count)
    const plain = computed(() => store.state.count)
    expect(() =>
      store.update((s) => {
        s.count = 2
        throw new Error(`saw ${selected.value} and ${plain.value}`)
      }),
    ).toThrow('saw 2 and 2')
    expect([selected.value, plain.value]).toEqual([1, 1])
  })

  test('writes that cancel out notify nobody', () => {
    const store = make({ count: 0, list: [{ id: 1 }], tags: new Set(['a']), byId: {} })
    const listener = listen(store)
    store.update((s) => {
      s.count++
      s.count--
      s.list.unshift({ id: 2 })
      s.list.shift()
      s.list = [...s.list]
      s.tags.add('b').delete('b')
      s.byId.x = 1
      delete s.byId.x
    })
    expect(listener).not.toHaveBeenCalled()
  })

  test('the first of two subscribers throws', () => {
    const onError = vi.fn()
    const store = make({ count: 0 }, { onError })
    const error = new Error('broken')
    store.subscribe(() => {
      throw error
    })
    const second = listen(store)
    store.actions.setCount(1)
    expect(store.state.count).toBe(1)
    expect(second).toHaveBeenCalledTimes(1)
    expect(onError.mock.calls).toEqual([[error, { model: 'demo', source: 'subscriber' }]])
  })

  test.each([
    ['an equal value', (s) => (s.count = 0)],
    ['an empty splice', (s) => s.list.splice(0, 0)],
    ['a sort of nothing', (s) => s.list.sort()],
    ['a missing key', (s) => delete s.missing],
    ['a present member', (s) => s.tags.add('a')],
    ['an equal reconcile', (s) => reconcile(s.list, [])],
  ])('the return value is ignored after writing %s', (_name, write) => {
    const store = make({ count: 0, list: [], tags: new Set(['a']) })
    store.update((s) => (write(s), { count: 9 }))
    expect(store.state.count).toBe(0)
  })

  test('a returned spread of the draft is merged', () => {
    const store = createStore(cart)
    const { items } = store.state
    store.update((s) => ({ ...s, note: 'hi' }))
    expect(store.snapshot()).toEqual({ items: [{ id: 1, price: 2 }], note: 'hi' })
    expect(store.state.items).toBe(items)
  })
})

describe('computed values', () => {
  test('are current in the middle of an action, even after an edit through a variable', () => {
    const totals = []
    createStore(cart).update((s) => {
      const item = { id: 2, price: 3 }
      s.items.push(item)
      totals.push(s.total)
      item.price = 10
      totals.push(s.total)
    })
    expect(totals).toEqual([5, 12])
  })

  test('are lazy and cached, in actions too', () => {
    const formula = vi.fn((s) => s.a * 2)
    const store = createStore(model('demo', { a: 1, b: 1 }).computed({ double: formula }))
    expect(formula).not.toHaveBeenCalled()
    store.update((s) => void (s.b = s.double + s.double))
    expect([store.state.b, store.state.double, formula.mock.calls.length]).toEqual([4, 2, 1])
    store.update((s) => void ((s.a = 5), (s.b = s.double + s.double)))
    expect([store.state.b, formula.mock.calls.length]).toEqual([20, 2])
  })

  test('give drafts when read through a draft', () => {
    const store = createStore(cart)
    store.update((s) => {
      s.dear[0].price = 7
      s.byId(1).price++
    })
    expect(store.state.total).toBe(8)
  })

  test('track plain signals, and a cycle is named', () => {
    const rate = signal(2)
    const store = createStore(
      model('demo', { a: 3 }).computed({ scaled: (s) => s.a * rate.value, loop: (s) => s.loop }),
    )
    const listener = listen(store, (s) => s.scaled)
    rate.value = 3
    expect(listener.mock.calls).toEqual([[9, 6]])
    expect(() => store.state.loop).toThrow(/\[demo\].*"loop" reads itself/)
    expect(store.select((s) => s).value.scaled).toBe(9)
  })
})

describe('writes outside an action', () => {
  const writes = [
    (s) => (s.user.name = 'x'),
    (s) => delete s.user.name,
    (s) => s.list.push(1),
    (s) => s.list.sort(),
    (s) => (s.list.length = 0),
    (s) => s.map.set(1, 1),
    (s) => s.set.clear(),
    (s) => Object.defineProperty(s, 'x', { value: 1 }),
  ]
  const state = { user: { name: 'a' }, list: [2, 1], map: new Map(), set: new Set([1]) }

  test.each(writes)('%s', async (write) => {
    const store = make(state)
    let kept
    store.update((s) => void (kept = s))
    await Promise.resolve()
    expect(() => write(store.state)).toThrow(/\[demo\].*action/)
    expect(() => write(kept)).toThrow(/\[demo\].*thunk/)
    expect(() => store.update(() => void write(kept))).toThrow(/\[demo\].*thunk/)
    expect(() => write(store.snapshot())).toThrow(/read.only|not extensible|Cannot delete/)
    expect(store.snapshot()).toEqual(state)
  })
})
