import { createStore, fromClass } from 'duetto'

class Base {
  hits = 0
  add() {}
  async load(id: number) {
    return `${id}`
  }
}

class Names extends Base {
  static thunks = ['load']
}
class ExactNames extends Base {
  static thunks = ['load'] as const
}
class Options extends Base {
  static thunks = { load: { concurrency: 'latest' } }
}
class ExactOptions extends Base {
  static thunks = { load: { concurrency: 'latest' } } as const
}

export const loaded: Promise<string>[] = [
  createStore(fromClass(Names)).actions.load(1),
  createStore(fromClass(ExactNames)).actions.load(1),
  createStore(fromClass(Options)).actions.load(1),
  createStore(fromClass(ExactOptions)).actions.load(1),
]

export const generic = <Class extends new () => object>(Class: Class) => fromClass(Class)

class Misspelt extends Base {
  static thunks = ['lode'] as const
}
// @ts-expect-error There is no such method.
fromClass(Misspelt)

class Synchronous extends Base {
  static thunks = { add: {} }
}
// @ts-expect-error It returns no promise.
fromClass(Synchronous)

class UnknownOption extends Base {
  static thunks = { load: { concurency: 'latest' } }
}
// @ts-expect-error There is no such option.
fromClass(UnknownOption)

class WrongOption extends Base {
  static thunks = { load: { concurrency: 'newest' } } as const
}
// @ts-expect-error There is no such concurrency.
fromClass(WrongOption)
