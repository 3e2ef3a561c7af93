import { expect, test } from 'vitest'
import { make } from './support.js'

test('an object that inherits from a draft has keys of its own', () => {
  const store = make({ row: { n: 1 }, seen: [] })
  store.update((s) => {
    const heir = Object.create(s.row)
    heir.n++
    s.seen = [heir.n, s.row.n]
  })
  expect(store.snapshot()).toEqual({ row: { n: 1 }, seen: [2, 1] })
})

test('a list works behind another proxy, and lends its methods', () => {
  const store = make({ list: [1, 2] })
  store.update((s) => {
    const wrapped = new Proxy(s.list, {})
    wrapped.push(3)
    wrapped.splice(0, 1)
    expect(s.list.filter.call([5, 6], (n) => n > 5)).toEqual([6])
  })
  expect(new Proxy(store.state.list, {}).map((n) => n * 2)).toEqual([4, 6])
})

test('a key that only looks like a number is no index', () => {
  const edit = (s) => {
    delete s.byVersion.old
    s.byVersion.old = 1
    s.byVersion['2.0'] = s.list['1.0']
    s.byVersion['1e1'] = '01' in s.list
  }
  const initial = () => ({ byVersion: { old: 0, next: 0 }, list: [1, 2] })
  const [store, plain] = [make(initial()), initial()]
  store.update(edit)
  edit(plain)
  expect(Object.entries(store.snapshot().byVersion)).toEqual(Object.entries(plain.byVersion))
})
