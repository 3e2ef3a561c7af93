import { createStore, model } from 'duetto'
import { vi } from 'vitest'

export const make = (state, options?) => createStore(model('demo', state), options)
export const rowsOf = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, label: `row ${id}` }))

export function listen(store, selector?) {
  const listener = vi.fn()
  if (selector) store.subscribe(selector, listener)
  else store.subscribe(listener)
  return listener
}

export const cart = model('cart', { items: [{ id: 1, price: 2 }], note: '' }).computed({
  total: (s) => s.items.reduce((sum, item) => sum + item.price, 0),
  dear: (s) => s.items.filter((item) => item.price > 1),
  byId: (s) => (id) => s.items.find((item) => item.id === id),
})
