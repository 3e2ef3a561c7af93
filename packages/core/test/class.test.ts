import { contextOf, createStore, DuettoError, fromClass, model, persist, service } from 'duetto'
import { describe, expect, test, vi } from 'vitest'

interface Todo {
  id: number
  done: boolean
}

function gate<T = void>() {
  let open!: (value: T) => void
  const opened = new Promise<T>((resolve) => (open = resolve))
  return { open, opened }
}

function eventsOf(store: {
  observe(observer: (event: { type: string; stage: string }) => void): unknown
}) {
  const log: string[] = []
  store.observe(({ type, stage }) => log.push(`${type} ${stage}`))
  return log
}

class Todos {
  todos: Todo[]
  nextId = 1
  constructor(count = 0) {
    this.todos = Array.from({ length: count }, () => ({ id: this.takeId(), done: false }))
  }
  get open() {
    return this.todos.filter((todo) => this.isOpen(todo))
  }
  isOpen(todo: Todo) {
    return !todo.done
  }
  find(id: number) {
    return this.todos.find((todo) => todo.id === id)
  }
  takeId() {
    return this.nextId++
  }
  add() {
    this.todos.push({ id: this.takeId(), done: false })
  }
  remove(todo: Todo) {
    this.todos.splice(this.todos.indexOf(todo), 1)
  }
  async run(work: (self: Todos) => unknown) {
    return work(this)
  }
}

describe('members', () => {
  test('fields are state, getters are computed, and the argument is the input', () => {
    const store = createStore(fromClass(Todos), { input: 1 })
    expect(store.name).toBe('Todos')
    expect(store.snapshot()).toEqual({ todos: [{ id: 1, done: false }], nextId: 2 })
    expect(store.state.open).toHaveLength(1)
    store.actions.setTodos([])
    expect(store.state.open).toEqual([])
    store.reset()
    expect(store.state.open).toHaveLength(1)
  })

  test('a getter is cached until what it read changes', () => {
    const ran = vi.fn()
    class Sum {
      a = 1
      other = 0
      get double() {
        ran()
        return this.a * 2
      }
    }
    const { state, actions } = createStore(fromClass(Sum))
    expect([state.double, state.double]).toEqual([2, 2])
    actions.setOther(1)
    expect(state.double).toBe(2)
    expect(ran).toHaveBeenCalledTimes(1)
  })

  test('a method that calls another is one transaction, with both events and the return value', () => {
    const store = createStore(fromClass(Todos))
    const [log, heard] = [eventsOf(store), vi.fn()]
    store.subscribe(heard)
    store.actions.add()
    expect(store.state.todos).toEqual([{ id: 1, done: false }])
    expect(log).toEqual(['add applied', 'takeId applied'])
    expect(heard).toHaveBeenCalledTimes(1)
  })

  test('a throw undoes the method, and what a method returns is never merged', () => {
    class Account {
      balance = 5
      withdraw(amount: number) {
        this.balance -= amount
        if (this.balance < 0) throw new Error('overdrawn')
      }
      preview() {
        return { balance: 0 }
      }
    }
    const { state, actions } = createStore(fromClass(Account))
    expect(() => actions.withdraw(9)).toThrow('overdrawn')
    actions.preview()
    expect(state.balance).toBe(5)
  })

  test('an accessor pair works inside methods and gets a setter', () => {
    class Heat {
      celsius = 0
      get kelvin() {
        return this.celsius + 273
      }
      set kelvin(value) {
        this.celsius = value - 273
      }
      warm() {
        this.kelvin += 1
      }
    }
    const { state, actions } = createStore(fromClass(Heat))
    actions.warm()
    actions.setKelvin((kelvin) => kelvin + 10)
    expect([state.celsius, state.kelvin]).toEqual([11, 284])
  })

  test('"this" is an instance of the class, and spreads to its fields', () => {
    const seen = vi.fn()
    class Point {
      x = 1
      look() {
        seen(this instanceof Point, this.constructor, { ...this })
      }
    }
    createStore(fromClass(Point)).actions.look()
    expect(seen).toHaveBeenCalledWith(true, Point, { x: 1 })
  })

  test('the result is an ordinary model: it extends, and mounts twice', async () => {
    const todos = fromClass(Todos, 'todos').computed({ left: (s) => s.open.length })
    const { state, actions } = createStore(model('app', {}).mount({ home: todos, work: todos }))
    actions.home.add()
    await actions.work.run((self) => [self.add(), self.add()])
    expect([state.home.left, state.work.left]).toEqual([1, 2])
  })

  test('reconfigure runs the new methods on the same state', () => {
    const version = (step: number) =>
      fromClass(
        class Counter {
          count = 0
          add() {
            this.count += this.step()
          }
          step() {
            return step
          }
        },
      )
    const store = createStore(version(1))
    store.actions.add()
    store.reconfigure(version(10))
    store.actions.add()
    expect(store.state.count).toBe(11)
  })
})

test('three levels add fields and override members by the ordinary rules', async () => {
  class Base {
    log: string[] = []
    level = 'base'
    get label() {
      return 'base'
    }
    note(text: string) {
      this.log.push(`base ${text}`)
    }
    twice() {
      this.note('again')
    }
    async load() {
      this.log.push('base load')
      return 1
    }
  }
  class Middle extends Base {
    middle = 1
    override note(text: string) {
      super.note(text)
      this.middle++
    }
    override get label() {
      return `${super.label}/middle ${this.middle}`
    }
  }
  class Leaf extends Middle {
    leaf = 0
    override level = 'leaf'
    override note(text: string) {
      super.note(text.toUpperCase())
      this.leaf++
    }
    override async load() {
      return (await super.load()) + this.leaf
    }
  }
  const plain = new Leaf()
  const store = createStore(fromClass(Leaf))
  for (const target of [plain, store.actions]) {
    target.note('a')
    target.twice()
    expect(await target.load()).toBe(3)
  }
  expect(store.snapshot()).toEqual({ ...plain })
  expect(store.state.label).toBe('base/middle 3')

  const base = createStore(fromClass(Base))
  base.actions.twice()
  expect(base.snapshot()).toEqual({ log: ['base again'], level: 'base' })
})

describe('async methods', () => {
  const start = (count = 3) => createStore(fromClass(Todos), { input: count, onError() {} })

  test('each write commits at once, and the method has a status', async () => {
    const reply = gate<string>()
    class Page {
      loading = false
      text = ''
      async load() {
        this.loading = true
        this.text = await reply.opened
        this.loading = false
        return this.text.length
      }
    }
    const store = createStore(fromClass(Page))
    const done = store.actions.load()
    expect([store.state.loading, store.status.load.stage]).toEqual([true, 'busy'])
    reply.open('hello')
    expect(await done).toBe(5)
    expect(store.snapshot()).toEqual({ loading: false, text: 'hello' })
  })

  test('deep writes land as they do on a plain instance', async () => {
    class Deep {
      user: { name: string; nick?: string } = { name: 'a', nick: 'x' }
      list = [3, 1, 2]
      rows = [{ n: 1 }, { n: 2 }]
      byId = new Map([['a', { n: 1 }]])
      tags = new Set(['old'])
      async edit() {
        await Promise.resolve()
        this.user.name = 'b'
        delete this.user.nick
        this.list.sort().push(this.list.shift()!)
        for (const row of this.rows) row.n *= 10
        this.rows.find((row) => row.n === 20)!.n++
        this.byId.get('a')!.n++
        this.byId.set('b', { n: 5 }).forEach((row) => row.n++)
        for (const [, row] of this.byId) row.n++
        this.tags.add('new').delete('old')
        Object.assign(this, { list: [...this.list, this.tags.size] })
        return [this.rows.pop()!.n, this.byId.has('b'), [...this.tags], JSON.stringify(this.user)]
      }
    }
    const plain = new Deep()
    const store = createStore(fromClass(Deep))
    expect(await store.actions.edit()).toEqual(await plain.edit())
    expect(store.snapshot()).toEqual({ ...plain })
  })

  test('an object held across an await is followed when it moves', async () => {
    const [store, pause] = [start(), gate()]
    const done = store.actions.run(async (self) => {
      const last = self.todos[2]!
      await pause.opened
      last.done = true
    })
    store.actions.remove(store.state.todos[0]!)
    pause.open()
    await done
    expect(store.state.todos).toEqual([
      { id: 2, done: false },
      { id: 3, done: true },
    ])
  })

  test('a write to an object that has left the state is a named error', async () => {
    const store = start(2)
    const done = store.actions.run((self) => {
      const first = self.todos[0]!
      self.remove(first)
      first.done = true
    })
    await expect(done).rejects.toThrow(/\[Todos\].*Look it up again/)
    expect(store.state.todos).toEqual([{ id: 2, done: false }])
  })

  test('what a getter or a method returns is writable', async () => {
    const store = start()
    await store.actions.run((self) => {
      self.find(2)!.done = true
      self.open[1]!.done = true
    })
    expect(store.state.open).toEqual([{ id: 1, done: false }])
  })

  test('rows keep their identity as arguments, in assigned data and in the result', async () => {
    class Editable extends Todos {
      async drop(todo: Todo) {
        expect(this.todos.includes(todo)).toBe(true)
        this.todos = this.todos.filter((each) => each !== todo)
        return { first: this.todos[0] }
      }
    }
    const { state, actions } = createStore(fromClass(Editable), { input: 2 })
    const [first, second] = state.todos
    const result = await actions.drop(first!)
    expect(state.todos).toHaveLength(1)
    expect(state.todos[0]).toBe(second)
    expect(result.first).toBe(second)
  })

  test('a cancelled run writes nothing more, by any route', async () => {
    const [store, pause, ended] = [start(1), gate(), gate<boolean>()]
    const before = store.snapshot()
    const done = store.actions.run(async (self) => {
      await pause.opened
      self.nextId = 99
      self.todos[0]!.done = true
      self.todos.pop()
      self.add()
      ended.open(contextOf(self).signal.aborted)
    })
    store.actions.run.cancel()
    await expect(done).rejects.toMatchObject({ name: 'AbortError' })
    pause.open()
    expect(await ended.opened).toBe(true)
    expect(store.snapshot()).toBe(before)
  })

  test('writes made during a slow load are replayed on the saved state', async () => {
    class Notes {
      list: string[] = []
      add(text: string) {
        this.list.push(text)
      }
      async addLater(text: string) {
        this.list.push(text)
      }
    }
    const [saved, onError] = [gate<string>(), vi.fn()]
    const storage = { getItem: () => saved.opened, setItem() {}, removeItem() {} }
    const store = createStore(fromClass(Notes).with(persist({ key: 'notes', storage })), {
      onError,
    })
    store.actions.add('a')
    await store.actions.addLater('b')
    saved.open(JSON.stringify({ format: 1, version: 0, state: { list: ['saved'] } }))
    await store.settled()
    expect(store.state.list).toEqual(['saved', 'a', 'b'])
    expect(onError).not.toHaveBeenCalled()
  })

  test('an action may start one', async () => {
    class Form {
      steps: string[] = []
      submit() {
        this.steps.push('submit')
        void this.send()
      }
      async send() {
        this.steps.push('sending')
        await Promise.resolve()
        this.steps.push('sent')
      }
    }
    const store = createStore(fromClass(Form))
    store.actions.submit()
    expect(store.status.send.stage).toBe('busy')
    await store.settled()
    expect(store.state.steps).toEqual(['submit', 'sending', 'sent'])
  })
})

test('contextOf gives getters, actions and thunks the needs of their own store', async () => {
  class Priced {
    static needs: object = { rate: service<number>('rate') }
    net = 10
    get gross() {
      return this.net * (contextOf(this).deps.rate as number)
    }
  }
  class Order extends Priced {
    static override needs = { fee: service<number>('fee') }
    addFee() {
      this.net += contextOf<typeof Order>(this).deps.fee
    }
    clear() {
      contextOf(this).reset('net')
    }
    async needs() {
      return { ...contextOf(this).deps }
    }
  }
  const order = fromClass(Order)
  const [a, b] = [2, 3].map((n) => createStore(order, { deps: { rate: n, fee: n } as never }))
  a!.actions.addFee()
  b!.actions.addFee()
  expect([a!.state.gross, b!.state.gross]).toEqual([24, 39])
  expect(await b!.actions.needs()).toEqual({ rate: 3, fee: 3 })
  a!.actions.clear()
  expect([a!.state.net, b!.state.net]).toEqual([10, 13])
})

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
