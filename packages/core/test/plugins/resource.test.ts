import { QueryClient } from '@tanstack/query-core'
import { createScope, createStore, model, optimistic, persist, resource, undoable } from 'duetto'
import { prepareStore, startStore } from 'duetto/adapter'
import { afterEach, expect, test, vi } from 'vitest'
import { drained, expectRefusal, fail, gate, start } from '../support.js'

afterEach(() => void vi.useRealTimers())

type Row = { id: number; title: string }

function issues(debounce?: number) {
  const calls: { params: object; signal: AbortSignal; reply: ReturnType<typeof gate<Row[]>> }[] = []
  const described = model('issues', { page: 1, tags: [] as string[], other: 0 }).with(
    resource('list', {
      initial: [] as Row[],
      params: (s) => (s.page ? { page: s.page, tags: s.tags } : undefined),
      load: ({ signal }, params) => (
        calls.push({ params, signal, reply: gate() }),
        calls.at(-1)!.reply.opened
      ),
      debounce,
    }),
  )
  const answer = async (index: number, ...titles: string[]) => {
    calls[index]!.reply.open(titles.map((title, id) => ({ id, title })))
    for (let tick = 0; tick < 10; tick++) await undefined
  }
  const pages = () => calls.map(({ params }) => (params as { page: number }).page)
  return { described, calls, answer, pages }
}

test('it loads at the start, into an ordinary key, with the status of its thunk', async () => {
  const { described, calls, answer } = issues()
  const { store, actions, status } = start(described)
  expect([calls[0]!.params, status.loadList.stage]).toEqual([{ page: 1, tags: [] }, 'busy'])
  await answer(0, 'a')
  expect([store.snapshot().list, status.loadList.stage]).toEqual([
    [{ id: 0, title: 'a' }],
    'completed',
  ])
  actions.setList((list) => [...list, { id: 1, title: 'b' }])
  expect([store.state.list.length, calls.length]).toEqual([2, 1])
  store.reset('list')
  expect(store.state.list).toEqual([])
})

test('it follows its params alone, the latest load wins, and rows keep their identity', async () => {
  const { described, calls, answer } = issues()
  const { state, actions, update } = start(described)
  await answer(0, 'a')
  const [row] = state.list
  actions.setOther(1)
  actions.setPage(2)
  update((s) => void s.tags.push('bug'))
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, true, false])
  expect([state.list[0]!.title, calls[1]!.params]).toEqual(['a', { page: 2, tags: [] }])
  await answer(2, 'new')
  await answer(1, 'stale')
  expect([state.list[0] === row, row!.title]).toEqual([true, 'new'])
})

test('a failure keeps the value and is reported once; the thunk tries again', async () => {
  const { described, calls, answer } = issues()
  const { state, actions, status, errors } = start(described)
  await answer(0, 'a')
  actions.setPage(2)
  calls[1]!.reply.fail(new Error('offline'))
  await drained()
  expect([state.list.length, status.loadList.stage, errors]).toEqual([
    1,
    'failed',
    ['thunk: offline'],
  ])
  const again = actions.loadList()
  await answer(2, 'b')
  expect(await again).toEqual([{ id: 0, title: 'b' }])
})

test('undefined params cancel, and load nothing even on request', async () => {
  const { described, calls, pages } = issues()
  const { store, actions } = start(described)
  actions.setPage(0)
  expect([calls[0]!.signal.aborted, store.pending]).toEqual([true, 0])
  await actions.loadList()
  actions.setPage(1)
  expect(pages()).toEqual([1, 1])
})

test('debounce delays only what a change causes, and counts as busy', async () => {
  vi.useFakeTimers()
  const { described, answer, pages } = issues(200)
  const { actions, status } = start(described)
  await answer(0)
  actions.setPage(2)
  await vi.advanceTimersByTimeAsync(199)
  actions.setPage(3)
  await vi.advanceTimersByTimeAsync(199)
  expect([pages(), status.loadList.stage]).toEqual([[1], 'busy'])
  await vi.advanceTimersByTimeAsync(1)
  actions.setPage(4)
  void actions.loadList()
  expect([pages(), vi.getTimerCount()]).toEqual([[1, 3, 4], 0])
})

test('a key that the state option or a scope brought counts as loaded, mounted too', async () => {
  const { described, calls, pages } = issues()
  const app = model('app', {}).mount({ issues: described })
  const scope = createScope([app], { state: { app: { issues: { list: [] } } } })
  scope.load({ app: { issues: { page: 2, list: [] } } })
  expect(pages()).toEqual([])
  scope.load({ app: { issues: { page: 3 } } })
  scope.load({ app: { issues: { page: 4, list: [{ id: 4, title: 'server' }] } } })
  expect([pages(), calls[0]!.signal.aborted, scope.pending]).toEqual([[3], true, 0])
  scope.get(app).actions.issues.setPage(1)
  expect(pages()).toEqual([3, 1])
})

test('it counts as loaded only for the params of that moment', () => {
  const { described, pages } = issues()
  const store = prepareStore(described, { state: { list: [] } })
  store.actions.setPage(2)
  startStore(store)
  expect(pages()).toEqual([2])
})

test('a restart loads again only if the stop cancelled the load', async () => {
  const { described, pages } = issues(1000)
  const store = prepareStore(described)
  expect(pages()).toEqual([])
  startStore(store)()
  startStore(store)()
  expect(pages()).toEqual([1])
  await drained()
  startStore(store)
  expect(pages()).toEqual([1, 1])
})

test('params may read a needed model and another resource, and may be left out', async () => {
  const auth = model('auth', { user: 'ada' })
  const page = model('page', {})
    .needs({ auth })
    .with(resource('site', { initial: '', load: async () => 'docs' }))
    .with(
      resource('title', {
        initial: '',
        params: (s, deps) => (s.site ? `${deps.auth.state.user}@${s.site}` : undefined),
        load: async (_, address) => address.toUpperCase(),
      }),
    )
  const scope = createScope([page, auth])
  await scope.settled()
  expect(scope.get(page).state.title).toBe('ADA@DOCS')
  scope.get(auth).actions.setUser('bob')
  await scope.settled()
  expect(scope.get(page).state.title).toBe('BOB@DOCS')
})

test('an answer that a check refuses fails the load', async () => {
  const { described, answer } = issues()
  const { state, status } = start(described.check((s) => void (s.list.length > 1 && fail('long'))))
  await answer(0, 'a', 'b')
  expect([state.list, status.loadList.stage]).toEqual([[], 'failed'])
})

test('an answer is no undo step, and the step that caused it can be undone', async () => {
  const { described, answer, pages } = issues()
  const { state, actions } = start(described.with(undoable()))
  await answer(0, 'a')
  expect(state.canUndo).toBe(false)
  actions.setPage(2)
  await answer(1, 'b')
  actions.undo()
  expect([state.page, state.list[0]!.title, pages()]).toEqual([1, 'b', [1, 2, 1]])
})

test('an answer stays when an earlier optimistic write is withdrawn', async () => {
  const { described, answer } = issues()
  const { state, actions } = start(described.with(optimistic()))
  await answer(0, 'a')
  const reply = gate()
  const write = () => (actions.setList([{ id: 0, title: 'mine' }]), actions.setOther(1))
  const saving = actions.optimistically(write, reply.opened)
  void actions.loadList()
  await answer(1, 'theirs')
  reply.fail(new Error('refused'))
  await expect(saving).rejects.toThrow('refused')
  expect([state.list, state.other]).toEqual([[{ id: 0, title: 'theirs' }], 0])
})

test('it starts on saved params, and its answer and a load of the scope are saved', async () => {
  const texts = new Map<string, string>()
  const storage = {
    getItem: (key: string) => texts.get(key) ?? null,
    setItem: (key: string, text: string) => void texts.set(key, text),
    removeItem: (key: string) => void texts.delete(key),
  }
  const { described, answer, pages } = issues()
  const saved = described.with(persist({ key: 'issues', storage }))
  const first = createScope([saved])
  first.load({ issues: { page: 5, list: [] } })
  first.dispose()
  const second = createStore(saved)
  await answer(1, 'fresh')
  second.dispose()
  expect([pages(), texts.get('issues')]).toEqual([[1, 5], expect.stringContaining('fresh')])
})

test('a hot reload takes the new params, and loads only if they differ', () => {
  const load = vi.fn(async (_: unknown, n: number) => n)
  const version = (step: number) =>
    model('m', { n: 1 }).with(resource('value', { initial: 0, params: (s) => s.n * step, load }))
  const store = createStore(version(1))
  store.reconfigure(version(1))
  store.reconfigure(version(2))
  expect(load.mock.calls.map(([, n]) => n)).toEqual([1, 2])
})

test('a key that is taken is named, and so are missing options', () => {
  const list = resource('list', { initial: 0, load: () => 1 }) as never
  const taken = /\[m\] Duplicate name.*"(list|loadList|setList)".*Rename/
  expectRefusal(() => model('m', { list: 0 }).with(list), taken)
  expectRefusal(() => createStore(model('m', () => ({ list: 0 })).with(list)), taken)
  expectRefusal(() => model('m', {}).with(list).with(list), taken)
  expectRefusal(
    () =>
      model('m', {})
        .thunks({ loadList() {} })
        .with(list),
    taken,
  )
  expectRefusal(() => resource('list', {} as never), /\[resource\].*load/)
})

test("TanStack Query's client caches for it, and an edit of the state spares the cache", async () => {
  const queries = new QueryClient()
  const fetched: number[] = []
  const { store, state, actions, update } = start(
    model('cached', { page: 1 }).with(
      resource('list', {
        initial: [] as Row[],
        params: (s) => s.page,
        load: (_, page) =>
          queries.fetchQuery({
            queryKey: [page],
            queryFn: async () => (fetched.push(page), [{ id: page, title: 'cached' }]),
            staleTime: Infinity,
          }),
      }),
    ),
  )
  for (const page of [2, 1]) {
    await store.settled()
    update((s) => void (s.list[0]!.title = 'edited'))
    actions.setPage(page)
  }
  await store.settled()
  expect([fetched, state.list]).toEqual([[1, 2], [{ id: 1, title: 'cached' }]])
  queries.clear()
})
