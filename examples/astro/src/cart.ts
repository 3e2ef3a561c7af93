import { createScope, model } from 'duetto'

export const cart = model('cart', { items: [] as { name: string; price: number }[] })
  .computed({ total: (state) => state.items.reduce((sum, item) => sum + item.price, 0) })
  .actions({
    add(state, name: string, price: number) {
      state.items.push({ name, price })
    },
    clear: () => ({ items: [] }),
  })

/**
 * Every island provides this scope, and so uses one store. On the server all pages share it too, so
 * write to it only in the browser.
 */
export const scope = createScope([cart])
