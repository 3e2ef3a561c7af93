import { contextOf, createStore, DuettoError, fromClass } from 'duetto'
import { describe, expect, test } from 'vitest'
import { Todos } from './todos.js'

describe('what cannot work is refused, with the fix', () => {
  class Secret {
    #count = 0
    add() {
      return this.#count++
    }
  }
  class Arrow {
    count = 0
    add = () => this.count++
  }
  class Bound {
    constructor() {
      this.add = this.add.bind(this)
    }
    add() {}
  }
  class Generating {
    *steps() {
      yield 1
    }
  }
  class Early {
    context = contextOf(this)
  }

  test.each([
    ['a #private field', Secret, /\[Secret\].*#private.*Drop the #/],
    ['an inherited one', class Heir extends Secret {}, /\[Heir\] The class Secret has a #private/],
    ['an arrow function', Arrow, /\[Arrow\] The field "add".*arrow.*make it a method/],
    ['a bound method', Bound, /\[Bound\] The field "add"/],
    ['a generator', Generating, /\[Generating\].*"steps".*async method/],
    ['contextOf in a constructor', Early, /\[Early\].*A constructor has no context/],
    ['an instance', new Todos(), /Pass the class itself/],
    ['a class with no name', (() => class {})(), /fromClass\(Class, 'name'\)/],
  ])('%s', (_, Class, message) => {
    const create = () => createStore(fromClass(Class as new () => object))
    expect(create).toThrow(DuettoError)
    expect(create).toThrow(message)
  })

  test('a plain method that returns a promise', () => {
    class Loader {
      tries = 0
      load() {
        this.tries++
        return Promise.resolve()
      }
    }
    const { state, actions } = createStore(fromClass(Loader))
    expect(() => actions.load()).toThrow(/\[Loader\].*"load".*async, or with @thunk\(\)/)
    expect(state.tries).toBe(0)
  })

  test('a # in a string is no private member', () => {
    class Theme {
      color = '#fff'
      hint = 'write this.#name'
    }
    expect(createStore(fromClass(Theme)).state.color).toBe('#fff')
  })
})
