import {
  createScope,
  createStore,
  model,
  optimistic,
  persist,
  plugin,
  provide,
  resource,
  service,
  undoable,
  validate,
  type Commit,
} from 'duetto'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { drained, errorLog, gate, start } from '../support.js'

type Row = { id: number; title: string }

const Api = service<{ list(page: number): Promise<Row[]> }>('api')
const rowsOf = (...titles: string[]) => titles.map((title, id) => ({ id, title }))

/** A mounted board with every plug-in, in a scope. */
function open(state?: Record<string, object>, saved = new Map<string, string>()) {
  const storage = {
    getItem: (key: string) => saved.get(key) ?? null,
    setItem: (key: string, text: string) => void saved.set(key, text),
    removeItem: (key: string) => void saved.delete(key),
  }
  const board = model('board', { page: 1 })
    .needs({ api: Api })
    .with(
      resource('rows', {
        initial: [] as Row[],
        params: (s) => s.page,
        load: ({ deps }, page) => deps.api.list(page),
      }),
    )
    .with(validate(z.object({ rows: z.array(z.object({ title: z.string().min(1) })) })))
    .with(optimistic())
    .with(undoable())
    .with(persist({ key: 'board', storage }))
    .actions({
      retitle(s, id: number, title: string) {
        s.rows.find((row) => row.id === id)!.title = title
      },
    })
    .thunks(
      {
        rename: ({ actions }, id: number, title: string, answer: Promise<void>) =>
          actions.optimistically(() => actions.retitle(id, title), answer),
      },
      { key: (id) => id },
    )
  const app = model('app', {}).mount({ board })
  const asked: number[] = []
  const list = async (page: number) => (asked.push(page), rowsOf(`a${page}`, `b${page}`))
  const { errors, onError } = errorLog()
  const scope = createScope([app, provide(Api, { list })], { state, onError })
  const store = scope.get(app)
  const titles = () => store.state.board.rows.map((row) => row.title)
  return { scope, store, actions: store.actions.board, titles, asked, errors, saved }
}

describe('a mounted model with every plug-in', () => {
  test('withdraws a write from the state, the history and the storage', async () => {
    const { scope, store, actions, titles, errors, saved } = open()
    await scope.settled()
    const answer = gate()
    const renaming = actions.rename(0, 'mine', answer.opened)
    actions.retitle(1, 'kept')
    answer.fail(new Error('no'))
    await expect(renaming).rejects.toThrow('no')
    expect([titles(), errors]).toEqual([['a1', 'kept'], ['thunk: no']])
    expect([0, 1].map((id) => store.statusOf('board.rename', id).stage)).toEqual(['failed', 'idle'])
    await actions.flush()
    expect(saved.get('board')).toMatch(/"a1".*"kept"/)
    actions.undo()
    expect([titles(), store.state.board.canUndo]).toEqual([['a1', 'b1'], false])
  })

  test("keeps what a scope's load brought, and fetches none of it again", async () => {
    const { scope, actions, titles, asked } = open({ app: { board: { rows: rowsOf('a', 'b') } } })
    const answer = gate()
    const renaming = actions.rename(0, 'mine', answer.opened)
    scope.load({ app: { board: { page: 2, rows: rowsOf('mine', 'new') } } })
    answer.fail(new Error('no'))
    await renaming.catch(() => {})
    await scope.settled()
    expect([titles(), asked]).toEqual([['mine', 'new'], []])
  })

  test('undoes a turn of the page, and the resource follows', async () => {
    const { scope, store, actions, titles } = open()
    await scope.settled()
    actions.setPage(2)
    await scope.settled()
    actions.undo()
    await scope.settled()
    expect([store.state.board.page, titles()]).toEqual([1, ['a1', 'b1']])
    actions.redo()
    await scope.settled()
    expect([store.state.board.page, titles()]).toEqual([2, ['a2', 'b2']])
  })

  test('fetches once, for the saved page', async () => {
    const first = open()
    first.actions.setPage(3)
    await first.scope.settled()
    await first.actions.flush()
    first.scope.dispose()
    const { scope, asked, titles } = open(undefined, first.saved)
    await scope.settled()
    expect([asked, titles()]).toEqual([[3], ['a3', 'b3']])
  })

  test('refuses an invalid write and an invalid load whole', async () => {
    const { scope, store, actions, titles } = open()
    await scope.settled()
    await expect(actions.rename(0, '', gate().opened)).rejects.toThrow(/invalid/)
    expect(() => scope.load({ app: { board: { page: 2, rows: rowsOf('') } } })).toThrow(/invalid/)
    expect([store.state.board.page, titles()]).toEqual([1, ['a1', 'b1']])
  })
})

test("a cancelled run's optimistic write is dropped, and it still hears the answer", async () => {
  const heard: unknown[] = []
  const { state, actions } = start(
    model('note', { title: '' })
      .with(optimistic())
      .thunks({
        async rename({ actions }) {
          await undefined
          await actions
            .optimistically(() => actions.setTitle('late'), Promise.reject('refused'))
            .catch((error) => heard.push(error))
        },
      }),
  )
  void actions.rename()
  actions.rename.cancel()
  await drained()
  expect([state.title, heard]).toEqual(['', ['refused']])
})

test('a plug-in that replays actions after its own load replays undo and redo too', () => {
  const late = plugin<{ n: number }>().setup('late', (host) => {
    const commits: Commit[] = []
    const stop = host.onCommit((commit) => commits.push(commit))
    function arrive(n: number) {
      stop()
      host.load((s) => void (s.n = n))
      for (const commit of commits) commit.replay()
    }
    return { actions: { arrive } }
  })
  const { state, actions } = createStore(
    model('sum', { n: 0 })
      .actions({ add: (s, n: number) => void (s.n += n) })
      .with(undoable({ group: ({ args }) => (args[0] === 1 ? 'ones' : undefined) }))
      .with(late),
  )
  for (const n of [20, 1, 1, 300]) actions.add(n)
  for (const travel of [actions.undo, actions.undo, actions.undo, actions.redo]) travel()
  actions.arrive(4000)
  expect([state.n, state.canUndo]).toEqual([4020, false])
})

test('a plug-in may bring a resource', async () => {
  const paged = plugin<{ page: number }>().with(
    resource('hits', { initial: [0], params: (s) => s.page, load: (_, page) => [page] }),
  )
  const store = createStore(model('search', { page: 7 }).with(paged))
  await store.settled()
  expect(store.snapshot()).toEqual({ page: 7, hits: [7] })
})

test('validate gives no leave to an action that is only named like a load', () => {
  const set = (s: { text: string }, text: string) => void (s.text = text)
  const { actions, state, reset } = createStore(
    model('quiz', { text: '' })
      .actions({ answer: set, load: set })
      .with(validate(z.object({ text: z.string().min(1) }))),
  )
  actions.answer('a')
  for (const action of [actions.answer, actions.load]) expect(() => action('')).toThrow(/invalid/)
  reset()
  expect(state.text).toBe('')
})

test.each(['landed', 'under way'])(
  'a resource whose load has %s loads again for another key of persist',
  async (stage) => {
    let user = 'ada'
    const inbox = model('inbox', {}).with(resource('mail', { initial: '', load: async () => user }))
    const storage = { getItem: () => null, setItem() {}, removeItem() {} }
    const store = createStore(inbox.with(persist({ key: user, storage })))
    if (stage === 'landed') await store.settled()
    user = 'bob'
    store.reconfigure(inbox.with(persist({ key: user, storage })))
    await store.settled()
    expect(store.state.mail).toBe('bob')
  },
)
