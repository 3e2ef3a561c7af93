import { AsyncLocalStorage } from 'node:async_hooks'
import { model, optimistic, persist, type PersistOptions } from 'duetto'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { memoryStorage, open, saved, slowStorage, tick } from './support.js'

const base = model('notes', { ids: [] as string[] }).actions({
  add: (s, id: string) => void s.ids.push(id),
})
const notes = (options: Partial<PersistOptions<any>>) =>
  base.with(persist({ key: 'k', ...options }))

afterEach(() => void vi.unstubAllGlobals())

describe('a text that is removed from outside', () => {
  test.each([
    [undefined, 'ab'],
    [false, 'ab'],
    [true, 'b'],
  ])('with sync: %s leaves the rows %s', async (sync, kept) => {
    const storage = memoryStorage({ k: saved({ ids: ['a'] }) })
    const { store } = open(notes({ storage, ...(sync !== undefined && { sync }) }))
    storage.items.clear()
    store.actions.add('b')
    await store.actions.flush()
    expect([store.snapshot().ids, storage.stateOf('k').ids]).toEqual([[...kept], [...kept]])
  })

  test('by a sign-out is followed, even if it is seen before it is heard of', async () => {
    const memory = memoryStorage({ out: saved({ ids: ['private'] }) })
    const removeItem = (key: string) => (memory.removeItem(key), tick())
    const signedIn = notes({ key: 'out', storage: { ...memory, removeItem } })
    const [one, other] = [open(signedIn).store, open(signedIn).store]
    const clearing = one.actions.clearSaved()
    await other.actions.flush()
    await clearing
    expect([other.snapshot().ids, memory.items.size]).toEqual([[], 0])
  })
})

test('signing out works on a storage that refuses to remove what it lacks', async () => {
  const storage = memoryStorage({ k: saved({ ids: ['a'] }) })
  storage.removeItem = (key) => {
    if (!storage.items.delete(key)) throw new Error('not found')
  }
  const { store, errors } = open(notes({ storage }))
  await store.actions.clearSaved()
  expect([storage.items.size, errors]).toEqual([0, []])
})

test("on a server, one request's store never reads in the context of another", async () => {
  const request = new AsyncLocalStorage<Map<string, string>>()
  const storage = {
    getItem: (key: string) => request.getStore()!.get(key),
    setItem: (key: string, text: string) => request.getStore()!.set(key, text),
    removeItem: (key: string) => request.getStore()!.delete(key),
  }
  const cookies = notes({ key: 'cookies', storage })
  const serve = (user: string) =>
    request.run(new Map(), async () => {
      const { store } = open(cookies)
      await tick()
      store.actions.add(user)
      await tick()
      return store.snapshot().ids
    })
  expect(await Promise.all(['ann', 'bob'].map(serve))).toEqual([['ann'], ['bob']])
})

describe('the last save under an old key', () => {
  test.each(['settled', 'flush'])('is waited for by %s', async (way) => {
    const storage = slowStorage()
    const { store } = open(notes({ storage, key: 'ann' }))
    await storage.answerAll()
    store.actions.add('a')
    store.reconfigure(notes({ storage, key: 'bob' }))
    const done = vi.fn()
    void (way === 'flush' ? store.actions.flush() : store.settled()).then(done)
    await tick()
    while (storage.requests.some(({ name }) => name === 'get bob')) await storage.answer('get bob')
    expect(done).not.toHaveBeenCalled()
    await storage.answerAll()
    expect([done.mock.calls.length, storage.stateOf('ann').ids]).toEqual([1, ['a']])
  })

  async function switchWhileFull() {
    const storage = memoryStorage()
    const write = vi.spyOn(storage, 'setItem').mockImplementation(() => {
      throw new Error('full')
    })
    const { store } = open(notes({ storage, key: 'ann' }))
    store.actions.add('a')
    store.reconfigure(notes({ storage, key: 'bob' }))
    await store.settled()
    return { storage, store, makeRoom: () => write.mockRestore() }
  }

  test.each(['change', 'flush', 'stop'])('is tried again at the next %s', async (next) => {
    const { storage, store, makeRoom } = await switchWhileFull()
    makeRoom()
    if (next === 'change') store.actions.add('b')
    else if (next === 'flush') await store.actions.flush()
    else store.dispose()
    await tick()
    expect(storage.stateOf('ann').ids).toEqual(['a'])
  })

  test('is dropped when its user returns and signs out', async () => {
    const { storage, store, makeRoom } = await switchWhileFull()
    store.reconfigure(notes({ storage, key: 'ann' }))
    await store.settled()
    makeRoom()
    await store.actions.clearSaved()
    await store.actions.flush()
    expect(storage.items.size).toBe(0)
  })
})

test.each([true, false])(
  'a write withdrawn after the key changed brings nothing of the old key (loaded: %s)',
  async (loaded) => {
    const storage = slowStorage({ ann: saved({ ids: ['A'] }), bob: saved({ ids: ['B'] }) })
    const of = (key: string) => notes({ storage, key }).with(optimistic())
    const { store } = open(of('ann'))
    await storage.answerAll()
    let refuse!: () => void
    const request = new Promise((_, reject) => (refuse = reject))
    store.actions.optimistically(() => store.actions.setIds([]), request).catch(() => {})
    store.reconfigure(of('bob'))
    if (loaded) await storage.answerAll()
    store.actions.add('b')
    refuse()
    await storage.answerAll()
    expect([store.snapshot().ids, storage.stateOf('bob').ids]).toEqual([
      ['B', 'b'],
      ['B', 'b'],
    ])
  },
)

describe('a page that closes with an async storage', () => {
  function stubPage() {
    const [window, tab] = [new EventTarget(), memoryStorage()]
    vi.stubGlobal('window', window).stubGlobal('indexedDB', {}).stubGlobal('sessionStorage', tab)
    return { tab, leave: (type = 'beforeunload') => window.dispatchEvent(new Event(type)) }
  }

  /** A page saves "a", adds "private" and goes. Returns its tab, and the texts that landed. */
  async function close(key: string, lands: boolean) {
    const { tab, leave } = stubPage()
    const storage = slowStorage()
    const { store } = open(notes({ storage, key }))
    store.actions.add('a')
    await storage.answerAll()
    store.actions.add('private')
    leave()
    if (lands) await storage.answer(`set ${key}.unsaved`)
    await vi.waitFor(() => expect(tab.items.size).toBe(1))
    return { tab, texts: new Map(storage.items) }
  }

  async function visit(key: string, texts: Map<string, string>, id?: string) {
    const storage = {
      getItem: async (name: string) => texts.get(name),
      setItem: async (name: string, text: string) => texts.set(name, text),
      removeItem: async (name: string) => texts.delete(name),
    }
    const { store } = open(notes({ storage, key }))
    if (id) store.actions.add(id)
    await store.actions.flush()
    store.dispose()
    return store.snapshot().ids
  }

  test.each([true, false])('gets its last edit back (the write landed: %s)', async (lands) => {
    const key = `page-${lands}`
    const { tab, texts } = await close(key, lands)
    if (lands) tab.items.clear()
    expect(await visit(key, texts)).toEqual(['a', 'private'])
    expect([tab.items.size, [...texts.keys()]]).toEqual([0, [key]])
  })

  test("leaves a copy in its tab that cannot be read, or opened with another's text", async () => {
    const { tab } = await close('shared', false)
    expect([...tab.items.values()].join()).not.toContain('private')
    const others = new Map<string, string>()
    expect([await visit('shared', others, 'b'), await visit('shared', others)]).toEqual([
      ['b'],
      ['b'],
    ])
  })

  test.each([true, false])(
    'before any save, leaves a copy only if it must (the write landed: %s)',
    async (lands) => {
      const key = `first-${lands}`
      const { tab, leave } = stubPage()
      const storage = slowStorage()
      const { store } = open(notes({ storage, key }))
      await storage.answerAll()
      store.actions.add('a')
      leave()
      if (lands) await storage.answer(`set ${key}.unsaved`)
      leave('pagehide')
      expect(tab.writes).toHaveLength(lands ? 0 : 1)
      expect([await visit(key, new Map(storage.items)), tab.items.size]).toEqual([['a'], 0])
    },
  )

  test('leaves nothing after a sign-out, however late its write lands', async () => {
    const { tab, leave } = stubPage()
    const storage = slowStorage()
    const { store } = open(notes({ storage, key: 'late' }))
    store.actions.add('a')
    await storage.answerAll()
    store.actions.add('secret')
    leave()
    const late = storage.requests.shift()!
    const done = vi.fn()
    void store.actions.clearSaved().then(done)
    await storage.answerAll()
    late.answer()
    await vi.waitFor(() => storage.answerAll().then(() => expect(done).toHaveBeenCalled()))
    expect([late.name, storage.items.size, tab.items.size]).toEqual(['set late.unsaved', 0, 0])
  })

  test('keeps the text of a storage that has only one, whatever the key', async () => {
    const { leave } = stubPage()
    let text: string | null = saved({ ids: ['a'] })
    const storage = {
      getItem: async () => text,
      setItem: async (_: string, next: string) => void (text = next),
      removeItem: async () => void (text = null),
    }
    const { store } = open(notes({ storage, key: 'one' }))
    await store.settled()
    store.actions.add('b')
    leave()
    await store.actions.flush()
    expect(JSON.parse(text!).state.ids).toEqual(['a', 'b'])
  })
})

test('what an old tab saves after a faulty migration comes back with the fix', async () => {
  const storage = memoryStorage({ old: saved({ names: ['a'] }) })
  const visit = (step: (old: any) => object) =>
    open(notes({ storage, key: 'old', migrate: { 1: step } })).store
  const faulty = visit((old) => ({ ids: [...old.nmaes] }))
  storage.items.set('old', saved({ names: ['a', 'b'] }))
  faulty.actions.add('c')
  faulty.dispose()
  const fixed = visit((old) => ({ ids: old.names }))
  await fixed.actions.flush()
  expect([[...fixed.state.ids].sort(), storage.items.size]).toEqual([['a', 'b', 'c'], 1])
})

test('a copy that a faulty migration made goes once the fixed one has saved', async () => {
  const text = saved({ names: ['a'] })
  const storage = memoryStorage({ k: text, 'k.damaged': text })
  await open(
    notes({ storage, migrate: { 1: (old) => ({ ids: old.names }) } }),
  ).store.actions.flush()
  expect([[...storage.items.keys()], storage.stateOf('k').ids]).toEqual([['k'], ['a']])
})

test('a sign-out during the load holds when the key changes before that is over', async () => {
  const storage = slowStorage({ leaving: saved({ ids: ['private'] }) })
  const { store } = open(notes({ storage, key: 'leaving' }))
  store.reset()
  void store.actions.clearSaved()
  store.actions.add('later')
  store.reconfigure(notes({ storage, key: 'next' }))
  await storage.answerAll()
  expect(storage.stateOf('leaving').ids).toEqual(['later'])
})

test('a key that was mended is reported again when it next cannot be saved', async () => {
  const { store, errors } = open(notes({ storage: memoryStorage() }))
  for (const id of [Symbol(), 'fine', new WeakMap()]) {
    store.actions.setIds([id as never])
    await tick()
  }
  expect(errors.map(({ message }) => /symbol|WeakMap/.exec(message)?.[0])).toEqual([
    'symbol',
    'WeakMap',
  ])
})

describe('writers in one program', () => {
  test.each([true, false])(
    'one that comes and goes during a save keeps its edit (same storage object: %s)',
    async (same) => {
      const key = `brief-${same}`
      const storage = slowStorage()
      const first = open(notes({ storage, key })).store
      await storage.answerAll()
      first.actions.add('a')
      await tick()
      await storage.answer(`get ${key}`)
      const write = storage.requests.shift()!
      const second = open(notes({ storage: same ? storage : { ...storage }, key })).store
      second.actions.add('b')
      second.dispose()
      await storage.answerAll()
      write.answer()
      await storage.answerAll()
      expect(storage.stateOf(key).ids.sort()).toEqual(['a', 'b'])
    },
  )

  test('they take turns on a storage that reads at once and writes later', async () => {
    const slow = slowStorage()
    const storage = { ...slow, getItem: (key: string) => slow.items.get(key) }
    const [a, b] = [0, 1].map(() => open(notes({ storage, key: 'mixed' })).store)
    for (const [index, store] of [a, b, a].entries()) {
      store!.actions.add(`${index}`)
      await tick()
    }
    await slow.answerAll()
    expect(slow.stateOf('mixed').ids.sort()).toEqual(['0', '1', '2'])
  })

  test('settled waits for a save that was heard of', async () => {
    const storage = slowStorage()
    const [a, b] = [0, 1].map(() => open(notes({ storage, key: 'heard' })).store)
    await storage.answerAll()
    a!.actions.add('a')
    await tick()
    await storage.answer('get heard')
    await storage.answer('set heard')
    const seen = b!.settled().then(() => b!.snapshot().ids)
    await storage.answerAll()
    expect(await seen).toEqual(['a'])
  })
})

describe('a new key', () => {
  test('resets an unsaved key too, if a check ties it to a saved one', async () => {
    const storage = memoryStorage({ bob: saved({ ids: ['B'] }) })
    const of = (key: string) =>
      model('list', { ids: [] as string[], chosen: '' })
        .mount({ base })
        .check((s) => {
          if (s.chosen && !s.ids.includes(s.chosen)) throw new Error('not in the list')
        })
        .with(persist({ key, storage, pick: ['ids'] }))
    const { store, errors } = open(of('ann'))
    store.actions.setIds(['A'])
    store.actions.setChosen('A')
    store.reconfigure(of('bob'))
    expect([store.snapshot(), errors]).toMatchObject([{ ids: ['B'], chosen: '' }, []])
  })

  test('in a mounted model is kept from a thunk that its parent had begun', async () => {
    const storage = memoryStorage()
    const of = (key: string) =>
      model('app', {})
        .mount({ notes: notes({ storage, key }) })
        .thunks({
          async fetch({ actions }) {
            await tick()
            actions.notes.add('for ann')
          },
        })
    const { store } = open(of('ann'))
    store.actions.fetch().catch(() => {})
    store.reconfigure(of('bob'))
    await tick()
    await store.actions.notes.flush()
    expect([store.snapshot().notes.ids, storage.items.size]).toEqual([[], 0])
  })
})

test('a writer that lacks the base of a crossed save brings no removed row back', async () => {
  vi.useFakeTimers()
  const now = Date.now()
  const text = (writers: object, ids: string) =>
    JSON.stringify({
      format: 1,
      version: 0,
      stamp: { writers, floor: 0 },
      state: { ids: [...ids] },
    })
  // Both come from a save of "ab" by the writer that has crashed since.
  const storage = slowStorage({ crossed: text({ crashed: now - 1 }, 'abc') })
  const { store } = open(notes({ storage, key: 'crossed' }))
  const run = async () => {
    await vi.advanceTimersByTimeAsync(50)
    while (storage.requests.length) storage.requests.shift()!.answer()
  }
  await run()
  await run()
  storage.items.set('crossed', text({ crashed: now - 2, live: now }, 'abd'))
  store.actions.add('e')
  await run()
  storage.items.set('crossed', text({ crashed: now - 2, live: now + 50 }, 'bd'))
  for (let step = 0; step < 30; step++) await run()
  vi.useRealTimers()
  expect(storage.stateOf('crossed').ids.sort()).toEqual([...'bcde'])
})
