import { provide } from 'duetto'
import { cart } from './cart.js'
import { Bank, testBank } from './shop.js'
import type { Example } from '../../kit/example.js'
import { inspected } from '../../kit/inspected.js'
import { Cart as React } from './cart.react.js'
import { Cart as Solid } from './cart.solid.js'

export default {
  slug: 'cart',
  label: 'Cart',
  title: 'One cart, in React and in Solid',
  summary:
    'The model imports neither framework, and both panes play from the same store.',
  hint: 'Add something on one side, then pay on the other.',
  provide: [
    provide(cart.with(inspected), {
      state: { counts: { rosin: 1 } },
    }),
    provide(Bank, testBank),
  ],
  React,
  Solid,
  shared: ['cart.ts', 'checkout.ts', 'shop.ts'],
  views: [
    'checkout.react.tsx',
    'checkout.solid.tsx',
    'cart.react.tsx',
    'cart.solid.tsx',
  ],
} satisfies Example
