import { createStore, DuettoError, fromClass } from 'duetto'
import { expect, test } from 'vitest'

// Real Babel output is tested in test/toolchains.
class Loader {
  text = ''
  load(text) {
    return Promise.resolve().then(() => (this.text = text))
  }
  save() {
    return Promise.resolve('saved')
  }
}

test('lists add up through subclasses, and an override keeps its options', async () => {
  class Parent extends Loader {
    static thunks: object = { load: { concurrency: 'latest' } }
  }
  class Child extends Parent {
    static thunks = ['save', 'load']
    load(text) {
      return super.load(text.toUpperCase())
    }
  }
  const { state, actions } = createStore(fromClass(Child))
  const outcomes = await Promise.allSettled([actions.load('a'), actions.load('b'), actions.save()])
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled', 'fulfilled'])
  expect(state.text).toBe('B')
})

test.each([
  [['lode'], /\[Faulty\].*"lode", which is not a method/],
  [['text'], /"text", which is not a method/],
  [{ load: 'latest' }, /gives "load" no options/],
  ['load', /static thunks must list methods/],
])('static thunks = %j is refused', (thunks, message) => {
  class Faulty extends Loader {
    static thunks = thunks
  }
  expect(() => fromClass(Faulty)).toThrow(DuettoError)
  expect(() => fromClass(Faulty)).toThrow(message)
})

test('a promise from another realm gets the error that names the fix', async () => {
  const { runInNewContext } = await import('node:vm')
  class Foreign {
    load() {
      return runInNewContext('Promise.reject(new Error("late"))')
    }
  }
  expect(createStore(fromClass(Foreign)).actions.load).toThrow(`static thunks = ['load']`)
})
