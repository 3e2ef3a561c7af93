import { readFileSync } from 'node:fs'
import { createScope, createStore, model, persist, provide, type PersistOptions } from 'duetto'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { memoryStorage, open, saved, slowStorage } from './support.js'

const base = model('prefs', { count: 0, token: '', view: { zoom: 1, grid: true } })
const prefs = (options: Partial<PersistOptions<any>>) =>
  base.with(persist({ key: 'k', ...options }))

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

describe('format 1', () => {
  const text = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8')
  const state = {
    title: 'Grüße </script> 🎵',
    rows: [{ id: 1, done: true, note: null }],
    due: new Date('2026-01-02T03:04:05Z'),
    prices: new Map([['tea', 2.5]]),
    tags: new Set(['a', 'b']),
    big: 9007199254740993n,
    nothing: undefined,
    limit: Infinity,
    lookalike: { $type: 'Date' },
  }

  test('the fixture opens, as it must in every release', () => {
    const storage = memoryStorage({ k: text })
    const { store, errors } = open(model('all', {}).with(persist({ key: 'k', storage })))
    expect(errors).toEqual([])
    expect(store.snapshot()).toStrictEqual(state)
  })

  test('the same state is written as the fixture', async () => {
    const storage = memoryStorage()
    const { store } = open(model('all', {}).with(persist({ key: 'k', storage })))
    store.update((draft) => void Object.assign(draft, state))
    await store.actions.flush()
    expect(JSON.parse(storage.items.get('k')!)).toEqual(JSON.parse(text))
  })
})

describe('what comes back', () => {
  test('saved keys are exact, new keys get their defaults, and sync storage loads at once', () => {
    const storage = memoryStorage({ k: saved({ count: 3, view: { zoom: 2 }, optional: 1 }) })
    const { store } = open(prefs({ storage }))
    expect(store.state.hydrated).toBe(true)
    expect(store.snapshot()).toEqual({ count: 3, token: '', view: { zoom: 2 }, optional: 1 })
    expect(store.actions).not.toHaveProperty('setHydrated')
  })

  test('a deep merge fills nested objects, but not arrays', () => {
    const storage = memoryStorage({ k: saved({ a: { b: { x: 5 }, list: [] } }) })
    const nested = model('nested', { a: { b: { x: 1, y: 2 }, list: [1], z: 3 } })
    const { store } = open(nested.with(persist({ key: 'k', storage, merge: 'deep' })))
    expect(store.snapshot()).toEqual({ a: { b: { x: 5, y: 2 }, list: [], z: 3 } })
  })

  test.each([{ pick: ['count', 'view'] }, { omit: ['token'] }])(
    '%j holds both ways',
    async (only) => {
      const storage = memoryStorage({ k: saved({ count: 1, token: 'old' }) })
      const { store } = open(prefs({ storage, ...only }))
      expect(store.snapshot()).toMatchObject({ count: 1, token: '' })
      store.actions.setToken('secret')
      await store.actions.flush()
      expect(storage.writes).toEqual([])
      store.actions.setCount(2)
      await store.actions.flush()
      expect(storage.stateOf('k')).toEqual({ count: 2, view: { zoom: 1, grid: true } })
    },
  )

  test('a saved key that has become a computed value is passed over', () => {
    const storage = memoryStorage({ k: saved({ count: 2, double: 99 }) })
    const { store, errors } = open(prefs({ storage }).computed({ double: (s) => s.count * 2 }))
    expect([store.state.double, errors]).toEqual([4, []])
  })

  test('__proto__ is an ordinary saved key', () => {
    const storage = memoryStorage({
      k: '{"format":1,"version":0,"state":{"__proto__":{"a":1},"view":{"__proto__":{"b":2}}}}',
    })
    const { store } = open(prefs({ storage, merge: 'deep' }))
    expect(JSON.stringify(store.snapshot())).toBe(
      '{"count":0,"token":"","view":{"__proto__":{"b":2},"zoom":1,"grid":true},"__proto__":{"a":1}}',
    )
    expect({}).not.toHaveProperty('a')
  })

  test('a provided model takes its key from its initial state', async () => {
    const storage = memoryStorage({ 'doc-7': saved({ text: 'seven' }) })
    const doc = model('doc', (id: number) => ({ id, text: '' })).with(
      persist({ key: (s) => `doc-${s.id}`, storage }),
    )
    const [seven, eight] = [7, 8].map((input) => createScope([provide(doc, { input })]).get(doc))
    eight!.actions.setText('eight')
    await eight!.actions.flush()
    expect(seven!.state.text).toBe('seven')
    expect(storage.stateOf('doc-8')).toEqual({ id: 8, text: 'eight' })
  })

  test('where there is no localStorage, nothing happens', async () => {
    const { store, errors } = open(prefs({}))
    store.actions.setCount(1)
    await store.actions.flush()
    await store.actions.clearSaved()
    expect([store.state.hydrated, errors, vi.getTimerCount()]).toEqual([true, [], 0])
  })

  test('effects start on the saved state', () => {
    const seen: number[] = []
    const storage = memoryStorage({ k: saved({ count: 3 }) })
    open(base.effect(({ state }) => seen.push(state.count)).with(persist({ key: 'k', storage })))
    expect(seen).toEqual([3])
  })
})

describe('mounted models', () => {
  test('one saves its own part, and its parent leaves that part to it', async () => {
    const storage = memoryStorage({ k: saved({ count: 1 }), app: saved({ title: 'saved' }) })
    const panel = model('panel', { open: false }).mount({
      prefs: prefs({ storage, omit: ['token'] }),
    })
    const app = model('app', { title: '' }).mount({ panel })
    const { store } = open(app.with(persist({ key: 'app', storage })))
    expect(store.state).toMatchObject({
      title: 'saved',
      panel: { prefs: { count: 1, hydrated: true } },
    })

    store.actions.panel.prefs.setToken('secret')
    store.actions.panel.prefs.setCount(2)
    store.actions.panel.setOpen(true)
    await vi.runAllTimersAsync()
    expect(storage.stateOf('app')).toEqual({ title: 'saved', panel: { open: true } })
    expect(storage.stateOf('k')).toEqual({ count: 2, view: { zoom: 1, grid: true } })
  })

  test('new keys of one that its parent saves get their defaults', () => {
    const storage = memoryStorage({ app: saved({ base: { count: 4 } }) })
    const { store } = open(
      model('app', {})
        .mount({ base })
        .with(persist({ key: 'app', storage })),
    )
    expect(store.snapshot().base).toEqual({ count: 4, token: '', view: { zoom: 1, grid: true } })
  })

  test('two that would share a key are refused', () => {
    const one = prefs({ storage: memoryStorage() })
    expect(() => createStore(model('app', {}).mount({ left: one, right: one }))).toThrow(
      /\[prefs\] "left" and "right" would overwrite each other under the key "k"/,
    )
  })
})

describe('when it saves', () => {
  test('starting writes nothing', async () => {
    const storage = memoryStorage()
    const { store } = open(prefs({ storage }))
    await store.actions.flush()
    store.dispose()
    await vi.runAllTimersAsync()
    expect(storage.writes).toEqual([])
  })

  test('1,000 actions in a second cause a handful of writes, and no snapshot each', async () => {
    const storage = memoryStorage()
    const { store } = open(prefs({ storage }))
    // In development, each snapshot is frozen as it is made.
    const freeze = vi.spyOn(Object, 'freeze')
    for (let count = 1; count <= 1000; count++) {
      store.actions.setCount(count)
      vi.advanceTimersByTime(1)
    }
    await vi.runAllTimersAsync()
    const snapshots = freeze.mock.calls.filter(([value]) => 'token' in Object(value)).length
    freeze.mockRestore()
    expect(storage.stateOf('k').count).toBe(1000)
    expect(storage.writes).toHaveLength(5)
    expect(snapshots).toBe(5)
  })

  test('dispose saves what is unsaved, and what a cleanup writes', () => {
    const storage = memoryStorage()
    const { store } = open(prefs({ storage }).effect(() => () => store.actions.setToken('bye')))
    store.actions.setCount(1)
    store.dispose()
    expect(storage.stateOf('k')).toMatchObject({ count: 1, token: 'bye' })
  })

  test('a flush saves a state that came from the state option', async () => {
    const storage = memoryStorage()
    await open(prefs({ storage }), { state: { count: 9 } }).store.actions.flush()
    expect(open(prefs({ storage })).store.state.count).toBe(9)
  })

  test('slow writes go out one at a time, and a flush waits for the newest', async () => {
    const storage = slowStorage()
    const { store } = open(prefs({ storage }))
    await storage.answerAll()
    store.actions.setCount(1)
    void store.actions.flush()
    await storage.answer('get k')
    store.actions.setCount(2)
    const done = vi.fn()
    void store.actions.flush().then(done)
    expect(storage.requests).toHaveLength(1)
    await storage.answer('set k')
    expect(done).not.toHaveBeenCalled()
    await storage.answerAll()
    expect([done.mock.calls.length, storage.stateOf('k').count]).toEqual([1, 2])
  })

  test('a new store reads only after the last save of the one that it replaces', async () => {
    const storage = slowStorage()
    const first = open(prefs({ storage })).store
    await storage.answerAll()
    first.actions.setCount(5)
    first.dispose()
    const second = open(prefs({ storage })).store
    await storage.answer('get k')
    expect(storage.requests.map(({ name }) => name)).toEqual(['set k'])
    await storage.answerAll()
    expect(second.state.count).toBe(5)
  })

  test('a hot reload keeps saving, and does not load again', async () => {
    const storage = memoryStorage({ k: saved({ count: 1 }) })
    const { store } = open(prefs({ storage }))
    store.actions.setCount(2)
    store.reconfigure(prefs({ storage }).computed({ double: (s) => s.count * 2 }))
    await vi.runAllTimersAsync()
    expect([store.state.count, storage.stateOf('k').count, storage.writes]).toEqual([2, 2, ['k']])
  })
})

describe('clearSaved', () => {
  test('removes the text and the pending save; the next change is saved again', async () => {
    const storage = memoryStorage({ k: saved({ count: 1 }) })
    const { store } = open(prefs({ storage }))
    store.actions.setCount(2)
    await store.actions.clearSaved()
    await vi.runAllTimersAsync()
    await store.actions.flush()
    expect([storage.items.size, store.state.count]).toEqual([0, 2])
    store.actions.setCount(3)
    await vi.runAllTimersAsync()
    expect(storage.stateOf('k').count).toBe(3)
  })

  test('is not overtaken by a write that is under way', async () => {
    const storage = slowStorage()
    const { store } = open(prefs({ storage }))
    await storage.answerAll()
    store.actions.setToken('secret')
    void store.actions.flush()
    void store.actions.clearSaved()
    await storage.answerAll()
    expect(storage.items.size).toBe(0)
  })

  test.each([false, true])('during the load, with a later action: %s', async (later) => {
    const storage = slowStorage({ k: saved({ token: 'secret' }) })
    const { store } = open(prefs({ storage }))
    store.reset()
    void store.actions.clearSaved()
    if (later) store.actions.setCount(1)
    void store.actions.flush()
    await storage.answerAll()
    expect(store.state.token).toBe('')
    expect(storage.items.has('k') && storage.stateOf('k').count).toBe(later && 1)
  })
})

test.each([
  [{ key: '' }, 'a key'],
  [{ key: () => undefined }, 'a key'],
  [{ storage: new Map() }, 'a storage with getItem'],
  [{ pick: 'count' }, 'pick and omit'],
  [{ merge: 'all' }, 'merge'],
  [{ version: 1.5 }, 'a version that is a whole number'],
  [{ migrate: () => ({}) }, 'migrate to map versions'],
  [{ version: 1, migrate: { 2: () => ({}) } }, 'a version as high as the last step'],
])('the options %o are refused', (options, fix) => {
  expect(() => createStore(prefs(options as never))).toThrow(`[prefs] persist() needs ${fix}`)
})
