import { contextOf, createStore, fromClass, persist } from 'duetto'
import { expect, test, vi } from 'vitest'
import { gate } from '../support.js'
import { Todos, type Todo } from './todos.js'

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
