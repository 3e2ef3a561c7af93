import { createStore, model } from 'duetto'
import { test } from 'vitest'
import { expectRefusal } from '../support.js'

test.each([[[3]], [[3, () => {}]], [[() => 0, 3]]])(
  'subscribe refuses what is no function: %j',
  (args) => {
    const store = createStore(model('cart', { n: 0 }))
    expectRefusal(
      () => store.subscribe(...args),
      '[cart] subscribe() needs a function, not number.',
    )
  },
)
