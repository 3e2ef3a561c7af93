import { model, persist, undoable, type PersistStorage } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { open, saved, slowStorage, tick } from './support.js'

type Row = { id: string; done?: boolean }

const base = model('list', { rows: [] as Row[], token: '' }).actions({
  add(s, row: Row) {
    if (s.rows.some(({ id }) => id === row.id)) throw new Error(`${row.id} is taken`)
    s.rows.push(row)
  },
  finish(_s, row: Row) {
    row.done = true
  },
})
const list = (storage: PersistStorage, key = 'k') => base.with(persist({ key, storage }))
const ids = (state: { rows: readonly Row[] }) => state.rows.map(({ id }) => id).join('')
const holding = (id: string) => saved({ rows: [{ id }], token: 'saved' })

describe('actions before the load ends', () => {
  test('storage holds A, B is added meanwhile, and a reload has both', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(list(storage))
    const settled = vi.fn()
    void store.settled().then(settled)
    store.actions.add({ id: 'B' })
    void store.actions.flush()
    await tick()
    expect(storage.requests.map(({ name }) => name)).toEqual(['get k'])
    expect([store.state.hydrated, ids(store.state), settled.mock.calls]).toEqual([false, 'B', []])

    await storage.answerAll()
    expect(settled).toHaveBeenCalled()
    const reloaded = open(list(storage)).store
    await storage.answerAll()
    expect(ids(reloaded.state)).toBe('AB')
  })

  test('they run again in one notification, with no events and no listeners', async () => {
    const storage = slowStorage({ k: holding('A') })
    const [listener, observer, subscriber] = [vi.fn(), vi.fn(), vi.fn()]
    const { store } = open(list(storage).on((own) => own.add, listener))
    store.actions.add({ id: 'B' })
    store.actions.add({ id: 'C' })
    store.observe(observer)
    store.subscribe((s) => `${ids(s)} ${s.hydrated}`, subscriber)
    await storage.answer('get k')
    expect(subscriber.mock.calls).toEqual([['ABC true', 'BC false']])
    expect([listener.mock.calls.length, observer.mock.calls.length]).toEqual([2, 0])
  })

  test('what a listener did is kept, once', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(
      list(storage).on(
        (own) => own.add,
        ({ actions }) => actions.setToken((token) => `${token}!`),
      ),
    )
    store.actions.add({ id: 'B' })
    await storage.answer('get k')
    expect(store.state.token).toBe('saved!')
  })

  test('one that changed nothing at the time still counts', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(list(storage))
    store.actions.setToken('')
    await storage.answer('get k')
    expect(store.state.token).toBe('')
  })

  test('they get their arguments as they were', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(list(storage))
    const form = { id: 'B' }
    store.actions.add(form)
    form.id = 'C'
    store.actions.add(form)
    form.id = ''
    await storage.answer('get k')
    expect(ids(store.state)).toBe('ABC')
  })

  test('one that now throws, or was given a rewound object, is dropped and reported', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store, errors } = open(list(storage))
    store.actions.add({ id: 'A' })
    store.actions.add({ id: 'B' })
    store.actions.finish(store.state.rows[1]!)
    store.actions.add({ id: 'C' })
    await storage.answer('get k')
    expect(store.snapshot().rows).toEqual([{ id: 'A' }, { id: 'B' }, { id: 'C' }])
    expect(errors.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^\[list\] "add" .* dropped .*A is taken/),
      expect.stringMatching(/^\[list\] "finish" .* dropped .*left the state/),
    ])
  })

  test('with nothing saved, they do not run again', async () => {
    const storage = slowStorage()
    const { store } = open(list(storage))
    const recipe = vi.fn((draft: { token: string }) => void (draft.token = 'new'))
    store.update(recipe)
    await storage.answer('get k')
    expect([recipe.mock.calls.length, store.state.token]).toEqual([1, 'new'])
  })

  test('they are saved even if the store is disposed first', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(list(storage))
    store.actions.add({ id: 'B' })
    store.dispose()
    await storage.answerAll()
    expect(ids(storage.stateOf('k'))).toBe('AB')
  })

  test('they leave no undo step, and an undo among them takes back only its own', async () => {
    const storage = slowStorage({ k: holding('A') })
    const { store } = open(list(storage).with(undoable()))
    for (const id of 'BCD') store.actions.add({ id })
    store.actions.undo()
    store.actions.undo()
    store.actions.redo()
    await storage.answer('get k')
    expect([ids(store.state), store.state.canUndo, store.state.canRedo]).toEqual([
      'ABC',
      false,
      false,
    ])
    store.actions.add({ id: 'E' })
    store.actions.undo()
    store.actions.undo()
    expect(ids(store.state)).toBe('ABC')
  })
})

describe('several loads in one store', () => {
  const app = (storage: PersistStorage) =>
    model('app', { moves: 0 })
      .mount({ left: list(storage, 'left'), right: list(storage, 'right') })
      .actions({
        moveAll(s) {
          s.right.rows.push(...s.left.rows.splice(0))
          s.moves++
        },
      })

  test.each([
    ['left', 'right'],
    ['right', 'left'],
  ])('an action across both ends the same when %s answers first', async (first, second) => {
    const storage = slowStorage({ left: holding('L'), right: holding('R') })
    const { store, errors } = open(app(storage))
    store.actions.left.add({ id: 'a' })
    store.actions.moveAll()
    await storage.answer(`get ${first}`)
    store.actions.left.add({ id: 'b' })
    await storage.answer(`get ${second}`)
    const { left, right, moves } = store.state
    expect([ids(left), ids(right), moves, errors]).toEqual(['b', 'RLa', 1, []])
  })

  test("a late load leaves another model's objects and undo steps alone", async () => {
    const storage = slowStorage({ left: holding('L'), right: holding('R') })
    const { store, errors } = open(
      model('app', {}).mount({
        left: list(storage, 'left').with(undoable()),
        right: list(storage, 'right'),
      }),
    )
    await storage.answer('get left')
    store.actions.left.finish(store.state.left.rows[0]!)
    store.actions.right.add({ id: 'a' })
    await storage.answer('get right')
    expect(store.state.left).toMatchObject({ rows: [{ id: 'L', done: true }], canUndo: true })
    expect([ids(store.state.right), errors]).toEqual(['Ra', []])
  })
})
