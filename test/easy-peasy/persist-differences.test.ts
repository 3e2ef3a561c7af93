// @vitest-environment jsdom
import { afterEach, describe, expect, it, vi } from 'vitest'
import { differs, libraries, nextTask } from './both.js'
import { KEY, counter, memoryStorage, open, save, slowly } from './saving.js'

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
