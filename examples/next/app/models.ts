import { model } from 'duetto'

export interface Product {
  id: string
  name: string
  price: number
}

/** The server fills this for each request. */
export const catalog = model('catalog', { visitor: '', category: '', products: [] as Product[] })

/** The server never sends this, so it lasts through navigations. */
export const cart = model('cart', { items: [] as Product[] })
  .computed({ total: (state) => state.items.reduce((sum, item) => sum + item.price, 0) })
  .actions({
    add(state, product: Product) {
      state.items.push(product)
    },
  })
