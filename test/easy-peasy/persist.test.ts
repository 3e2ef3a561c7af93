// @vitest-environment jsdom
import fc from 'fast-check'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { differs, expectSame, libraries, nextTask, outcome, same } from './both.js'
import { buildModel, call, programs } from './random-programs.js'

const KEY = '[EasyPeasyStore][0]'

const textsOf = (storage) =>
  Object.fromEntries(Object.keys(storage).map((k) => [k, storage.getItem(k)]))

function memoryStorage(items = {}, wait = (value) => value) {
  return {
    items,
    getItem: (key) => wait(structuredClone(items[key])),
    setItem: (key, data) => wait(void (items[key] = structuredClone(data))),
    removeItem: (key) => wait(void delete items[key]),
  }
}

const slowly = (value) => nextTask().then(() => value)

const counter = (ep) => ({
  n: 0,
  list: [],
  twice: ep.computed((s) => s.n * 2),
  add: ep.action((s) => void s.n++),
  push: ep.action((s, item) => void s.list.push(item)),
})

async function open(ep, model, config) {
  const store = ep.createStore(model, config)
  await store.persist.resolveRehydration()
  return store
}

/** easy-peasy's flush may resolve before a save that it has scheduled. */
async function save(store) {
  await store.persist.flush()
  await store.persist.flush()
}

describe('as easy-peasy', () => {
  same('stores the same text under the same keys, and clears it', async (ep, note) => {
    const model = ep.persist({
      first: 1,
      a: { b: ep.persist(counter(ep), { storage: 'localStorage' }) },
      last: new Date(0),
    })
    const store = await open(ep, model, { name: 'App', version: 3 })
    store.getActions().a.b.push({ text: '"é\n' })
    await save(store)
    note(textsOf(sessionStorage), textsOf(localStorage))
    await store.persist.clear()
    note(textsOf(sessionStorage), textsOf(localStorage), store.getState())
  })

  same('saves without a flush', async (ep, note) => {
    const store = await open(ep, ep.persist(counter(ep)))
    store.getActions().add()
    note(textsOf(sessionStorage))
    await vi.waitUntil(() => sessionStorage.length, 60_000)
    note(textsOf(sessionStorage))
  })

  same('loads later, in one action, and only its own version', async (ep, note) => {
    sessionStorage.setItem(`${KEY}[a]`, '{"data":{"n":4}}')
    sessionStorage.setItem(`${KEY}[b]`, '{"data":{"n":5,"unknown":1}}')
    for (const version of [0, 1]) {
      const middleware = [() => (next) => (action) => (note(action.type), next(action))]
      const model = { a: ep.persist(counter(ep)), b: ep.persist(counter(ep)) }
      const store = ep.createStore(model, { version, middleware })
      note(store.getState())
      await store.persist.resolveRehydration()
      note(store.getState())
    }
  })

  for (const wait of [undefined, slowly]) {
    same(
      `hands ${wait ? 'async' : 'sync'} storage bare objects, children first`,
      async (ep, note) => {
        const inner = memoryStorage({ [`${KEY}[a.b]`]: { n: 2 } }, wait)
        const storage = {
          ...inner,
          setItem: (key, data) => (note(key, data), inner.setItem(key, data)),
        }
        const b = ep.persist(counter(ep), { storage })
        const store = await open(ep, ep.persist({ a: ep.persist({ b }, { storage }) }, { storage }))
        store.getActions().a.b.add()
        await save(store)
      },
    )
  }

  for (const mergeStrategy of ['mergeDeep', 'mergeShallow', 'overwrite']) {
    same(mergeStrategy, async (ep, note) => {
      class Point {
        x = 0
      }
      const saved = {
        a: { x: 5, z: 1 },
        b: [1],
        c: { q: 1 },
        d: null,
        e: { k: 1 },
        f: 's',
        at: '2020',
        deep: { er: { x: 's', y: 2 } },
        point: { x: 3 },
        more: 1,
        copy: 9,
      }
      const model = {
        a: { x: 1, y: 2 },
        b: { o: 1 },
        c: [1],
        d: { x: 1 },
        e: null,
        f: 1,
        at: new Date(0),
        deep: { er: { x: 1, y: 1, z: 1 } },
        point: new Point(),
        only: 1,
        copy: ep.computed((s) => s.a.x),
      }
      const storage = memoryStorage({ [`${KEY}[m]`]: saved })
      const store = await open(ep, { m: ep.persist(model, { storage, mergeStrategy }) })
      note(store.getState(), store.getState().m.point instanceof Point)
    })
  }

  same('filters keys when it saves, and not when it loads', async (ep, note) => {
    for (const config of [
      { allow: ['z', 'n'] },
      { deny: ['list'] },
      { allow: ['n', 'z'], deny: ['z'] },
      { allow: [] },
    ]) {
      sessionStorage.setItem(KEY, '{"data":{"list":[1]}}')
      const store = await open(ep, ep.persist({ ...counter(ep), z: 1 }, config))
      store.getActions().add()
      await save(store)
      note(store.getState(), textsOf(sessionStorage))
    }
  })

  same('transforms in order, and back in reverse', async (ep, note) => {
    const tag = (name, config) =>
      ep.createTransform(
        (value, key, whole) => (note('in', name, key, whole), [name, value]),
        (value, key, whole) => (note('out', name, key, whole), value[1]),
        config,
      )
    const transformers = [tag('a'), tag('b', { whitelist: ['n'] }), tag('c', { blacklist: ['n'] })]
    for (let visit = 0; visit < 2; visit++) {
      const store = await open(ep, ep.persist(counter(ep), { transformers }))
      store.getActions().add()
      await save(store)
      note(store.getState(), textsOf(sessionStorage))
    }
  })

  same('migrates from the stored version, before transformers', async (ep, note) => {
    const migrations = {
      migrationVersion: 3,
      2: (s) => void (s.n += 1),
      3: (s) => void (s.n *= 10),
    }
    const transformers = [ep.createTransform(undefined, (n) => -n, { whitelist: ['n'] })]
    for (const version of [1, 2, 3, 4, 0, '"x"']) {
      sessionStorage.setItem(KEY, `{"data":{"n":1,"_migrationVersion":${version}}}`)
      vi.mocked(console.error).mockImplementation(() => {})
      const model = ep.persist(counter(ep), { migrations, transformers })
      note(
        await open(ep, model).then(
          (store) => store.getState(),
          (error) => error,
        ),
      )
    }
  })

  same('addModel loads the new slice', async (ep, note) => {
    sessionStorage.setItem(`${KEY}[late]`, '{"data":{"n":4}}')
    const store = await open(ep, { m: counter(ep) })
    store.getActions().m.add()
    await store.addModel('late', ep.persist(counter(ep))).resolveRehydration()
    store.getActions().late.add()
    await save(store)
    note(store.getState(), textsOf(sessionStorage))
  })

  same('stores nothing in a storage that it does not know', async (ep, note) => {
    const store = await open(ep, ep.persist(counter(ep), { storage: 'cookies' }))
    store.getActions().add()
    await save(store)
    note(store.getState(), sessionStorage.length, localStorage.length)
  })

  it('stores the same text for random programs, and opens what easy-peasy saved', async () => {
    await fc.assert(
      fc.asyncProperty(programs, (program) =>
        expectSame(async (ep, note) => {
          const start = (library) =>
            open(
              library,
              buildModel(library, program, () => {}, library.persist),
            )
          for (const library of [libraries['easy-peasy'], ep]) {
            const store = await start(library)
            note(store.getState())
            for (const step of program.steps) {
              await Promise.allSettled([outcome(() => call(store, program, step))])
            }
            await save(store)
            note(textsOf(sessionStorage))
          }
        }),
      ),
      { seed: 8, numRuns: 40 },
    )
  })
})

describe('unlike easy-peasy', () => {
  differs(
    'keeps saved data and the actions that ran before it loaded',
    async (ep, note) => {
      const storage = memoryStorage({ [`${KEY}[m]`]: { n: 5, list: ['saved'] } }, slowly)
      const store = ep.createStore({ m: ep.persist(counter(ep), { storage }), other: counter(ep) })
      store.getActions().m.push('early')
      store.getActions().other.add()
      await store.persist.resolveRehydration()
      note(store.getState().m.n, store.getState().m.list, store.getState().other.n)
      await save(store)
    },
    [[5, ['saved'], 0]],
    [[5, ['saved', 'early'], 1]],
  )

  differs(
    'does not migrate what a fresh store saved',
    async (ep, note) => {
      const migrations = { migrationVersion: 1, 1: (s) => void (s.n *= 100) }
      const model = () => ep.persist(counter(ep), { migrations, allow: ['n'] })
      const store = await open(ep, model())
      store.getActions().add()
      await save(store)
      note((await open(ep, model())).getState().n)
    },
    [[100]],
    [[1]],
  )

  differs(
    'sets unreadable text aside, and loads the rest',
    async (ep, note) => {
      sessionStorage.setItem(`${KEY}[a]`, '{"data":{"n"')
      sessionStorage.setItem(`${KEY}[b]`, '{"data":{"n":2}}')
      const store = ep.createStore({ a: ep.persist(counter(ep)), b: ep.persist(counter(ep)) })
      const resolved = await store.persist.resolveRehydration().then(
        () => true,
        () => false,
      )
      note(resolved, store.getState().b.n, sessionStorage.getItem(`${KEY}[a].damaged`))
    },
    [[false, 0, null]],
    [
      ['error', expect.stringContaining(`${KEY}[a].damaged`)],
      [true, 2, '{"data":{"n"'],
    ],
  )
})

describe('on Duetto', () => {
  const ep = libraries.duetto
  const quietly = () => vi.spyOn(console, 'error').mockImplementation(() => {})
  afterEach(() => void vi.restoreAllMocks())

  it('takes whitelist and blacklist', async () => {
    const storage = memoryStorage()
    const config = { storage, whitelist: ['n', 'list'], blacklist: ['list'] }
    const store = await open(ep, ep.persist({ ...counter(ep), z: 1 }, config))
    store.getActions().add()
    await store.persist.flush()
    expect(storage.items).toEqual({ [KEY]: { n: 1 } })
  })

  it('writes once for many actions, and only after the load', async () => {
    const storage = memoryStorage({ [KEY]: { n: 5 } }, slowly)
    const setItem = vi.spyOn(storage, 'setItem')
    const store = ep.createStore(ep.persist(counter(ep), { storage }))
    for (let step = 0; step < 1000; step++) store.getActions().add()
    await store.persist.flush()
    expect(setItem.mock.calls).toEqual([[KEY, { n: 1005, list: [] }]])
  })

  it('saves when the page goes away', async () => {
    vi.stubGlobal('requestIdleCallback', () => {})
    const storage = memoryStorage()
    const store = await open(ep, ep.persist(counter(ep), { storage }))
    store.getActions().add()
    window.dispatchEvent(new Event('pagehide'))
    await nextTask()
    vi.unstubAllGlobals()
    expect(storage.items[KEY].n).toBe(1)
  })

  it('never replaces data that it failed to read, until that is cleared', async () => {
    const errors = quietly()
    const storage = memoryStorage({ [`${KEY}[m]`]: { n: 5 } })
    const m = ep.persist(counter(ep), { storage, migrations: { migrationVersion: 1 } })
    const store = ep.createStore(ep.persist({ m }, { storage }))
    await expect(store.persist.resolveRehydration()).rejects.toThrow('No migrator found')
    store.getActions().m.add()
    await store.persist.flush()
    expect(storage.items).toEqual({ [`${KEY}[m]`]: { n: 5 } })
    expect(errors).toHaveBeenCalledOnce()

    await store.persist.clear()
    store.getActions().m.add()
    await store.persist.flush()
    expect(storage.items[`${KEY}[m]`].n).toBe(2)
  })

  it('rejects a flush that fails, and tries again at the next', async () => {
    const storage = memoryStorage()
    vi.spyOn(storage, 'setItem').mockRejectedValueOnce(new Error('full'))
    const store = await open(ep, ep.persist(counter(ep), { storage }))
    store.getActions().add()
    await expect(store.persist.flush()).rejects.toThrow('full')
    await store.persist.flush()
    expect(storage.items[KEY].n).toBe(1)
  })

  it('stays cleared when a save was waiting', async () => {
    const storage = memoryStorage()
    const store = await open(ep, ep.persist(counter(ep), { storage }))
    store.getActions().add()
    await store.persist.clear()
    await store.persist.flush()
    expect(storage.items).toEqual({})
  })

  it('drops and reports an early action that fails on the saved data', async () => {
    const errors = quietly()
    const storage = memoryStorage({ [KEY]: { list: null } })
    const store = ep.createStore(ep.persist(counter(ep), { storage }))
    store.getActions().push(1)
    store.getActions().add()
    await store.persist.flush()
    expect(store.getState()).toEqual({ n: 1, twice: 2, list: null })
    expect(errors.mock.calls[0][0].message).toContain('@action.push')
  })

  it('opens data whose migration marker went through a transformer', async () => {
    const storage = memoryStorage({ [KEY]: { n: '4', _migrationVersion: '1' } })
    const transformers = [ep.createTransform(JSON.stringify, (text) => JSON.parse(text))]
    const migrations = { migrationVersion: 1, 1: () => expect.unreachable() }
    expect(
      (await open(ep, ep.persist(counter(ep), { storage, transformers, migrations }))).getState().n,
    ).toBe(4)
  })

  it('saves no thunk as busy', async () => {
    const storage = memoryStorage()
    const model = {
      ...ep.thunkStagesModel({ wait: 'idle' }),
      wait: ep.thunk(() => new Promise(() => {})),
    }
    const store = await open(ep, ep.persist(model, { storage }))
    store.getActions().wait()
    await store.persist.flush()
    expect(storage.items[KEY]).toEqual({ thunkStages: { wait: 'idle' } })
  })
})
