import { createStore, model, service, undoable } from 'duetto'
import { expect, test, vi } from 'vitest'
import { aborted, eventsOf, fail, gate } from '../support.js'

const list = model('list', { items: [] as string[], title: 'untitled' })
  .computed({ size: (s) => s.items.length })
  .actions({ add: (s, item: string) => void s.items.push(item) })
  .thunks({ load: async ({ actions }, reply: Promise<string>) => actions.add(await reply) })
const board = model('board', {}).mount({ todo: list, done: list })
const app = model('app', { user: '' }).mount({ board })

test('a model mounted twice has its own state, status and runs in each place', async () => {
  const store = createStore(board)
  const reply = gate<string>()
  const [todo, done] = [store.actions.todo, store.actions.done].map((it) => it.load(reply.opened))
  store.actions.todo.load.cancel()
  expect([store.status.todo.load.stage, store.status.done.load.stage]).toEqual(['idle', 'busy'])
  expect(store.pending).toBe(1)
  reply.open('a')
  await expect(todo).rejects.toMatchObject(aborted)
  await done
  expect([store.state.todo.size, store.state.done.size]).toEqual([0, 1])
})

test('several levels deep, events and dispatch use the dotted path', async () => {
  const store = createStore(app)
  const log = eventsOf(store)
  store.dispatch('board.done.setTitle', 'Done')
  await store.dispatch('board.todo.load', Promise.resolve('a'))
  expect(log).toEqual([
    'board.done.setTitle applied',
    'board.todo.load busy',
    'board.todo.add applied',
    'board.todo.load completed',
  ])
  expect(store.snapshot().board).toEqual({
    todo: { items: ['a'], title: 'untitled' },
    done: { items: [], title: 'Done' },
  })
})

test("the outer model's actions write to a mounted one, under its checks", () => {
  const short = list.check((s) => s.size > 1 && fail('full'))
  const { state, actions } = createStore(
    model('board', {})
      .mount({ todo: list, done: short })
      .actions({ finish: (s) => void s.done.items.push(s.todo.items.shift()!) }),
  )
  actions.todo.setItems(['a', 'b'])
  actions.finish()
  expect(actions.finish).toThrow('full')
  expect([state.todo.items, state.done.items]).toEqual([['b'], ['a']])
})

test('assigning to a mounted key copies into it', () => {
  const { state, actions, update } = createStore(board)
  const { done } = state
  actions.todo.add('a')
  update((s) => void (s.done = s.todo))
  actions.done.add('b')
  expect(state.done).toBe(done)
  expect([state.todo.size, done.size]).toEqual([1, 2])
})

test('a mounted key cannot be removed', () => {
  const { state, update } = createStore(board)
  expect(() => update((s) => void Object.assign(s, { done: null }))).toThrow(/\[board\].*done/)
  expect(() => update((s) => void Reflect.deleteProperty(s, 'done'))).toThrow(/\[board\].*done/)
  expect(state.done.size).toBe(0)
})

test('the state option overrides single keys at any level, and reset forgets them', () => {
  const store = createStore(app, { state: { user: 'ada', board: { todo: { title: 'Next' } } } })
  expect(store.snapshot().board.todo).toEqual({ items: [], title: 'Next' })
  store.actions.board.done.add('a')
  store.reset('board')
  expect(store.snapshot()).toEqual({ ...createStore(app).snapshot(), user: 'ada' })
  store.actions.board.done.add('b')
  expect(store.state.board.done.size).toBe(1)
})

test("a mounted model's context covers its own part alone", async () => {
  const wiping = list.thunks({
    wipe({ state, reset, update }) {
      const title = `had ${state.size}`
      reset()
      update(() => ({ title }))
    },
  })
  const store = createStore(model('board', {}).mount({ todo: wiping, done: wiping }))
  store.actions.todo.add('a')
  store.actions.done.add('b')
  const log = eventsOf(store)
  await store.actions.todo.wipe()
  expect(log.slice(1, 3)).toEqual(['todo.reset applied', 'todo.update applied'])
  expect(store.snapshot()).toEqual({
    todo: { items: [], title: 'had 1' },
    done: { items: ['b'], title: 'untitled' },
  })
})

test('listeners, effects, needs and plug-ins come along, once for each place', () => {
  const tell = vi.fn()
  const loud = list
    .needs({ tell: service<(text: unknown) => void>('tell') })
    .with(undoable())
    .on(
      (own) => own.add,
      ({ deps }, event) => deps.tell(event.type),
    )
    .effect(({ state, deps }) => deps.tell(state.size))
  const { state, actions } = createStore(model('board', {}).mount({ a: loud, b: loud }), {
    deps: { tell },
  })
  actions.b.add('x')
  expect(tell.mock.calls.flat()).toEqual([0, 0, 'b.add', 1])
  expect([state.a.canUndo, state.b.canUndo]).toEqual([false, true])
})
