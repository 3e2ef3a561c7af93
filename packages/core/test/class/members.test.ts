import { contextOf, createStore, fromClass, model, service } from 'duetto'
import { expect, test, vi } from 'vitest'
import { eventsOf } from '../support.js'
import { Todos } from './todos.js'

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
