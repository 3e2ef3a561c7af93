// Duetto's side of every page, shared by both frameworks.
import { model } from 'duetto'
import { emptyTable, tableActions } from './scenarios.mjs'

export const table = model('table', emptyTable).actions(tableActions)

export const cart = model('cart', { price: 1 }).actions({
  raise(s, amount) {
    s.price += amount
  },
})
