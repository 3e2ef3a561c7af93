import { createStore, model, persist, serialize, undoable, type PersistOptions } from 'duetto'
import { describe, expect, test } from 'vitest'
import { memoryStorage, open, saved, slowStorage, tick } from './support.js'

type Row = { id: string }
const base = model('notes', { rows: [] as Row[], title: '', extra: null as unknown }).actions({
  add: (s, id: string) => void s.rows.push({ id }),
})
const notes = (options: Partial<PersistOptions<any>>) =>
  base.with(persist({ key: 'k', ...options }))
const rows = (ids: string) => ({ rows: [...ids].map((id) => ({ id })) })
const ids = (state: { rows: readonly Row[] }) => state.rows.map(({ id }) => id).join('')

describe('several writers', () => {
  test('two stores with one key follow each other, and the later wins a conflict', async () => {
    const storage = memoryStorage()
    const [a, b] = [open(notes({ storage })).store, open(notes({ storage })).store]
    for (const [store, name] of [
      [a, 'a'],
      [b, 'b'],
    ] as const) {
      store.actions.add(name)
      store.actions.setTitle(name)
    }
    await tick()
    const both = { ...rows('ab'), title: 'b', extra: null }
    expect([a.snapshot(), b.snapshot(), storage.stateOf('k')]).toEqual([both, both, both])
  })

  test("two models with one key keep each other's keys", async () => {
    const storage = memoryStorage()
    const list = open(notes({ storage, pick: ['rows'] })).store
    const prefs = open(
      model('prefs', { theme: '' }).with(persist({ key: 'k', storage, pick: ['theme'] })),
    ).store
    list.actions.add('a')
    prefs.actions.setTheme('dark')
    await tick()
    const again = open(notes({ storage, pick: ['rows'] })).store
    again.actions.add('b')
    await tick()
    expect(storage.stateOf('k')).toEqual({ ...rows('ab'), theme: 'dark' })
    expect(again.state).not.toHaveProperty('theme')
  })

  test('newer data in an async storage is left alone by a store that loaded before it', async () => {
    const storage = slowStorage()
    const { store, errors } = open(notes({ storage }))
    await storage.answerAll()
    storage.items.set('k', saved(rows('n'), 3))
    store.actions.add('a')
    await storage.answerAll()
    expect([storage.writes, String(errors)]).toEqual([
      [],
      expect.stringContaining('newer version 3'),
    ])
  })

  test('a storage that keeps nothing takes nothing from the state', async () => {
    const storage = { getItem: () => null, setItem() {}, removeItem() {} }
    const { store } = open(notes({ storage }))
    for (const id of 'abc') {
      store.actions.add(id)
      await store.actions.flush()
    }
    expect(ids(store.state)).toBe('abc')
  })

  test('a merge that a check refuses is kept as a copy, and the writers still agree', async () => {
    const storage = slowStorage()
    const single = notes({ storage }).check((s) => {
      if (s.rows.length > 1) throw new Error('one row at most')
    })
    const [a, b] = [open(single), open(single)]
    await storage.answerAll()
    a.store.actions.add('a')
    b.store.actions.add('b')
    await storage.answerAll()
    expect(
      [a.store.state, b.store.state, storage.stateOf('k'), storage.stateOf('k.damaged')].map(ids),
    ).toEqual(['b', 'b', 'b', 'a'])
    expect(String(b.errors)).toContain('one row at most')
  })
})

test('a save starts with no timer, and edits during it share the next', async () => {
  const storage = slowStorage()
  const { store } = open(notes({ storage, key: 'prompt' }))
  await storage.answerAll()
  store.actions.add('a')
  await Promise.resolve()
  await storage.answer('get prompt')
  for (const id of 'bcd') {
    store.actions.add(id)
    await tick()
  }
  await storage.answerAll()
  expect([storage.writes.length, ids(storage.stateOf('prompt'))]).toEqual([2, 'abcd'])
})

describe('a new key', () => {
  test.each([true, false])('gets its own data (the old had loaded: %s)', async (loaded) => {
    const storage = slowStorage({ ann: saved(rows('A')), bob: saved(rows('B')) })
    const of = (key: string) => notes({ storage, key }).with(undoable())
    const { store, errors } = open(of('ann'))
    if (loaded) await storage.answerAll()
    store.actions.add('a')
    store.actions.setTitle('private')
    store.reconfigure(of('bob'))
    expect([ids(store.state), store.state.hydrated, store.state.canUndo]).toEqual([
      '',
      false,
      false,
    ])
    store.actions.add('b')
    await storage.answerAll()
    store.actions.undo()
    await storage.answerAll()
    expect([storage.stateOf('ann'), storage.stateOf('bob'), errors]).toMatchObject([
      { ...rows('Aa'), title: 'private' },
      { ...rows('Bb'), title: '' },
      [],
    ])
    store.reconfigure(of('ann'))
    await storage.answerAll()
    expect(ids(store.state)).toBe('Aa')
  })

  test('clears the undo history even if the saved state is like the defaults', async () => {
    const storage = memoryStorage()
    const of = (key: string) => notes({ storage, key }).with(undoable())
    const { store } = open(of('ann'))
    store.actions.add('a')
    store.actions.undo()
    store.reconfigure(of('bob'))
    store.actions.redo()
    await tick()
    expect(ids(store.state)).toBe('')
  })

  test('keeps the writes of old thunks and effects away from it', async () => {
    const storage = memoryStorage()
    const of = (key: string) =>
      notes({ storage, key })
        .thunks({
          async fetch({ actions }) {
            await tick()
            actions.add('late')
          },
        })
        .effect(() => () => store.actions.setTitle(`${key} left`))
    const { store } = open(of('ann'))
    store.actions.fetch().catch(() => {})
    store.reconfigure(of('bob'))
    await tick()
    await store.actions.flush()
    expect([storage.stateOf('ann').title, storage.items.has('bob')]).toEqual(['ann left', false])
  })

  test('may come from the initial state, and change in two mounted models at once', async () => {
    const storage = slowStorage({ 'left-2': saved(rows('L')), 'right-2': saved(rows('R')) })
    const part = (side: string, user: number) =>
      model(side, { user, rows: [] as Row[] }).with(
        persist({ storage, key: (s) => `${side}-${s.user}` }),
      )
    const app = (user: number) =>
      model('app', {}).mount({ left: part('left', user), right: part('right', user) })
    const { store } = open(app(1))
    store.actions.left.setRows(rows('x').rows)
    store.reconfigure(app(2))
    await storage.answerAll()
    expect([store.state.left, store.state.right, storage.stateOf('left-1')].map(ids)).toEqual([
      'L',
      'R',
      'x',
    ])
  })

  test('that is refused changes nothing', async () => {
    const storage = memoryStorage()
    const { store } = open(notes({ storage }))
    store.actions.add('a')
    expect(() => store.reconfigure(notes({ storage, key: undefined as never }))).toThrow(
      'needs a key',
    )
    await store.actions.flush()
    expect(ids(storage.stateOf('k'))).toBe('a')
  })
})

describe('values that cannot be saved', () => {
  test('one is reported once, keeps its last saved value, and blocks no other key', async () => {
    const storage = memoryStorage({ k: saved({ extra: 'good' }) })
    const { store, errors } = open(notes({ storage }))
    store.actions.setExtra({ socket: new (class Socket {})() })
    for (const id of 'ab') {
      store.actions.add(id)
      await expect(store.actions.flush()).rejects.toThrow('extra.socket is a Socket')
    }
    expect([storage.stateOf('k'), errors.length]).toMatchObject([
      { ...rows('ab'), extra: 'good' },
      1,
    ])
    store.actions.setExtra('mended')
    await store.actions.flush()
    expect(storage.stateOf('k').extra).toBe('mended')
  })

  test('an instance with toJSON is saved, with a word', async () => {
    const storage = memoryStorage()
    const { store, errors } = open(notes({ storage }))
    for (const page of 'ab') {
      store.actions.setExtra([new URL(`https://example.com/${page}`)])
      await store.actions.flush()
    }
    expect(storage.stateOf('k').extra).toEqual(['https://example.com/b'])
    expect(errors.map(String)).toEqual([expect.stringMatching(/extra\.0, a URL.*toJSON/)])
  })
})

describe('damage', () => {
  const original = saved({ names: ['o'], title: 'old' })
  const faulty = { 1: (old: any) => ({ rows: old.nmaes.map(String) }) }
  const fixed = { 1: ({ names, title }: any) => ({ ...rows(names.join('')), title }) }
  async function visit(options: Partial<PersistOptions<any>>, id?: string) {
    const { store } = open(notes(options))
    if (id) store.actions.add(id)
    await store.actions.flush()
    store.dispose()
    return store.snapshot()
  }

  test('a fixed migration brings the data back, once, beside what was done since', async () => {
    const storage = memoryStorage({ k: original })
    await visit({ storage, migrate: faulty }, 'a')
    await visit({ storage, migrate: faulty }, 'b')
    expect(await visit({ storage, migrate: fixed })).toMatchObject({ ...rows('oab'), title: 'old' })
    expect([[...storage.items.keys()], ids(storage.stateOf('k'))]).toEqual([['k'], 'oab'])
  })

  test('so does a mended copy, and later damage does not replace an earlier copy', async () => {
    const storage = memoryStorage({ k: '{"cut' })
    await visit({ storage }, 'a')
    storage.items.set('k.damaged', saved(rows('m')))
    expect(ids(await visit({ storage }))).toBe('ma')
    for (const text of ['first', 'second'])
      await visit({ storage: (storage.items.set('k', text), storage) }, 'b')
    expect([storage.items.get('k.damaged'), storage.items.get('k.damaged.2')]).toEqual([
      'first',
      'second',
    ])
  })

  test('a copy that the saved text does not name stays out of the state', async () => {
    const storage = memoryStorage({ k: saved(rows('a')), 'k.damaged': saved(rows('x')) })
    expect(ids(await visit({ storage }))).toBe('a')
  })
})

test('signing out leaves no text, no copy and no waiting write, in any store', async () => {
  const storage = slowStorage({ k: '{"private' })
  const [{ store }, other] = [open(notes({ storage }).with(undoable())), open(notes({ storage }))]
  await storage.answerAll()
  store.actions.add('a')
  await storage.answerAll()
  store.actions.add('b')
  await tick()
  storage.writes.length = 0
  store.reset()
  store.actions.undo.clear()
  void store.actions.clearSaved()
  await storage.answerAll()
  expect([storage.items.size, storage.writes, store.state.canUndo, ids(other.store.state)]).toEqual(
    [0, [], false, ''],
  )
})

test.each([
  '2026-01-02 03:04:05Z',
  '2026-01-02T03:04:05+0000',
  '2026-01-02 04:04:05 +01',
  '2026-01-01t21:34:05.000000-05:30',
  ' 2026-01-02 03:04:05 UTC ',
])('the date %s is read', (value) => {
  const storage = memoryStorage({ k: saved({ extra: { $type: 'Date', value } }) })
  expect(open(notes({ storage })).store.state.extra).toEqual(new Date('2026-01-02T03:04:05Z'))
})

test('a time without a zone is refused with its cause', () => {
  const storage = memoryStorage({
    k: saved({ extra: { $type: 'Date', value: '2026-01-02 03:04' } }),
  })
  expect(String(open(notes({ storage })).errors)).toMatch(/2026-01-02 03:04.*zone/)
})

test.each(['pick', 'omit'])('a misspelt key in %s is refused', (option) => {
  expect(() => createStore(notes({ [option]: ['titel'] }))).toThrow(/\[notes\].*"titel".*"title"/)
})

test('each of a series of saves holds what serialize gives for the state', async () => {
  const storage = memoryStorage()
  const { store } = open(notes({ storage }))
  const [dated, lookalike] = [
    { at: new Date(1), tags: new Set([1]) },
    { $type: 'mine', value: [NaN] },
  ]
  store.actions.setExtra([dated, lookalike])
  const edits: ((list: any[]) => unknown)[] = [
    (list) => list.push(undefined),
    (list) => (list[0].more = -0),
    (list) => (list[1].more = 1),
    (list) => delete list[1].$type,
    (list) => list.shift(),
  ]
  for (const edit of edits) {
    store.update((s) => void edit(s.extra as any[]))
    await store.actions.flush()
    expect(storage.stateOf('k')).toEqual(JSON.parse(serialize(store.snapshot())))
  }
})
