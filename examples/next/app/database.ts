import { setTimeout } from 'node:timers/promises'

const products = [
  { id: 'sencha', name: 'Sencha', price: 6, category: 'tea' },
  { id: 'assam', name: 'Assam', price: 4, category: 'tea' },
  { id: 'mocha', name: 'Mocha', price: 9, category: 'coffee' },
]

/** Stands in for a query, and takes as long as one. */
export async function productsIn(category: string) {
  await setTimeout(50)
  return products.filter((product) => product.category === category)
}
