import { expect, test } from '@jest/globals'
import { createStore, fromClass } from 'duetto'

test('an async method that Babel rewrote, and that is not listed, names the fix', () => {
  class Loader {
    tries = 0
    async load() {
      this.tries++
      await Promise.resolve()
      this.tries++
    }
  }
  const { state, actions } = createStore(fromClass(Loader))
  expect(actions.load).toThrow(`static thunks = ['load']`)
  expect(state.tries).toBe(0)
})
