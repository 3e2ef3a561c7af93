import { effect } from '@preact/signals-core'
import { createStore, model, persist, type PersistOptions } from 'duetto'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { memoryStorage, open, saved, slowStorage } from './support.js'

const base = model('prefs', { count: 0, steps: [] as number[] }).check((s) => {
  if (s.count < 0) throw new Error('count is negative')
})
const prefs = (options: Partial<PersistOptions<any>>) =>
  base.with(persist({ key: 'k', ...options }))
const fail = (message: string) => () => {
  throw new Error(message)
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }))
afterEach(() => void vi.useRealTimers())

describe('migration', () => {
  const step = (to: number) => vi.fn((old) => ({ ...old, steps: [...old.steps, to] }))

  test('saved at 1 and shipped at 3, steps 2 and 3 run once each, over two starts', async () => {
    const storage = memoryStorage({ k: saved({ count: 1, steps: [] }, 1) })
    const migrate = { 3: step(3), 1: step(1), 2: step(2) }
    open(prefs({ storage, version: 3, migrate }))
    await vi.runAllTimersAsync()
    const { store } = open(prefs({ storage, version: 3, migrate }))
    expect(store.snapshot()).toEqual({ count: 1, steps: [2, 3] })
    expect(Object.values(migrate).map((run) => run.mock.calls.length)).toEqual([0, 1, 1])
  })

  test('steps may have gaps, and the last one is the default version', async () => {
    const storage = memoryStorage({ k: saved({ steps: [] }) })
    await open(prefs({ storage, migrate: { 10: step(10), 2: step(2) } })).store.actions.flush()
    expect(JSON.parse(storage.items.get('k')!)).toMatchObject({
      version: 10,
      state: { steps: [2, 10] },
    })
  })
})

describe('damaged text', () => {
  test.each([
    ['truncated', saved({ count: 7 }).slice(0, -5), {}, /JSON/],
    ['empty', '', {}, /JSON/],
    ['not an envelope', 'null', {}, /"format" is not the number 1/],
    [
      'from another library',
      '{"state":{"count":7},"version":0}',
      {},
      /"format" is not the number 1/,
    ],
    ['without a version', '{"format":1,"state":{}}', {}, /"version" is not a whole number/],
    ['without state', '{"format":1,"version":0,"state":[]}', {}, /"state" is not an object/],
    ['of an unknown type', saved({ count: { $type: 'Money' } }), {}, /Money/],
    ['refused by a check', saved({ count: -1, steps: [1] }), {}, /count is negative/],
    ['failing to migrate', saved({ count: 7 }), { 1: fail('no') }, /migration 1 threw Error: no/],
    ['migrated to nothing', saved({ count: 7 }), { 1: () => {} }, /migration 1 did not return/],
    ['migrated async', saved({ count: 7 }), { 1: async () => ({}) }, /migration 1 did not return/],
  ])('%s: defaults, one report, and the text kept', async (_, text, migrate, cause) => {
    const storage = memoryStorage({ k: text })
    const { store, errors } = open(prefs({ storage, migrate: migrate as never }))
    expect(store.snapshot()).toEqual({ count: 0, steps: [] })
    expect(store.state.hydrated).toBe(true)
    store.actions.setCount(1)
    await store.actions.flush()
    expect(errors).toHaveLength(1)
    expect(errors[0]!.message).toMatch(cause)
    expect(errors[0]!.message).toMatch(/^\[prefs\].*"k\.damaged"/)
    expect([storage.items.get('k.damaged'), storage.stateOf('k').count]).toEqual([text, 1])
  })

  test('it is not written over until its copy is safe', async () => {
    const storage = memoryStorage({ k: '{"precious' })
    const setItem = vi.spyOn(storage, 'setItem')
    setItem.mockImplementationOnce(fail('full')).mockImplementationOnce(fail('full'))
    const { store } = open(prefs({ storage }))
    store.actions.setCount(1)
    await expect(store.actions.flush()).rejects.toThrow('full')
    expect([...storage.items]).toEqual([['k', '{"precious']])
    await store.actions.flush()
    expect(storage.writes).toEqual(['k.damaged', 'k'])
  })

  test('actions from before a refused load stay', async () => {
    const storage = slowStorage({ k: saved({ count: -1 }) })
    const { store, errors } = open(prefs({ storage }))
    store.actions.setSteps([1])
    void store.actions.flush()
    await storage.answerAll()
    expect([storage.stateOf('k'), errors.length]).toEqual([{ count: 0, steps: [1] }, 1])
  })

  test('a repair runs before the checks, and saves the rest', () => {
    const storage = memoryStorage({ k: saved({ count: -1, steps: [1] }) })
    const { store, errors } = open(
      prefs({ storage }).repair((draft, report) => {
        if (draft.count < 0) report(new Error(`count was ${draft.count}`))
        draft.count = Math.max(0, draft.count)
      }),
    )
    expect(store.snapshot()).toEqual({ count: 0, steps: [1] })
    expect([errors.map(({ message }) => message), storage.writes]).toEqual([['count was -1'], []])
  })
})

describe('newer data', () => {
  test.each([
    ['version 2', saved({ count: 7 }, 2)],
    ['format 2', '{"format":2,"blob":{"$type":"Future"}}'],
  ])('%s is reported once and never overwritten', async (what, text) => {
    const storage = memoryStorage({ k: text })
    const { store, errors } = open(prefs({ storage, version: 1 }))
    store.actions.setCount(1)
    await vi.runAllTimersAsync()
    await expect(store.actions.flush()).rejects.toThrow(`newer ${what}`)
    store.dispose()
    expect([...storage.items]).toEqual([['k', text]])
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(what)])
  })

  test.each([true, false])('nor if it arrives after the start (sync: %s)', async (sync) => {
    const storage = memoryStorage()
    const { store, errors } = open(prefs({ storage, sync }))
    storage.items.set('k', saved({ count: 7 }, 1))
    store.actions.setCount(1)
    await expect(store.actions.flush()).rejects.toThrow('newer version 1')
    expect([storage.writes, errors.length, store.state.count]).toEqual([[], 1, 1])
  })

  test('clearSaved gives it up, and saving works again', async () => {
    const storage = memoryStorage({ k: saved({ count: 7 }, 2) })
    const { store } = open(prefs({ storage }))
    await store.actions.clearSaved()
    store.actions.setCount(1)
    await store.actions.flush()
    expect(storage.stateOf('k').count).toBe(1)
  })
})

describe('a failing storage', () => {
  test.each([
    ['throws', fail('locked'), /locked/],
    ['rejects', () => Promise.reject(new Error('locked')), /locked/],
    ['gives no string', () => ({ count: 7 }), /as object\. Return a string/],
  ])('a read that %s blocks saving', async (_, getItem, cause) => {
    const storage = memoryStorage({ k: saved({ count: 7 }) })
    vi.spyOn(storage, 'getItem').mockImplementationOnce(getItem as never)
    const { store, errors } = open(prefs({ storage, sync: true }))
    await store.settled()
    store.actions.setCount(1)
    await vi.runAllTimersAsync()
    await expect(store.actions.flush()).rejects.toThrow(/could not be read/)
    expect([store.state.hydrated, storage.writes, errors.length]).toEqual([true, [], 1])
    expect(errors[0]!.message).toMatch(cause)
  })

  test.each(['change', 'flush'])('full once: one report, and the next %s lands', async (retry) => {
    const storage = memoryStorage()
    vi.spyOn(storage, 'setItem').mockImplementationOnce(fail('full'))
    const { store, errors } = open(prefs({ storage }))
    store.actions.setCount(1)
    await vi.runAllTimersAsync()
    expect([store.state.count, storage.items.size]).toEqual([1, 0])
    if (retry === 'flush') void store.actions.flush()
    else store.actions.setSteps([1])
    await vi.runAllTimersAsync()
    expect([storage.stateOf('k').count, errors]).toEqual([1, [new Error('full')]])
  })

  test('state that cannot be saved is reported by its path, and the old text stays', async () => {
    const storage = memoryStorage({ k: saved({ count: 7 }) })
    const { store, errors } = open(prefs({ storage }))
    store.actions.setSteps([(() => {}) as never])
    await expect(store.actions.flush()).rejects.toThrow(/\[prefs\].*steps\.0 is a function.*omit/)
    expect([storage.writes, errors.length]).toEqual([[], 1])
  })

  test('a signal effect that throws on the loaded state is reported, and is no damage', async () => {
    const storage = slowStorage({ k: saved({ count: 7 }) })
    const { store, errors } = open(prefs({ storage }))
    effect(() => void (store.state.count && fail('view')()))
    await storage.answerAll()
    expect([store.state.count, storage.writes, errors]).toEqual([7, [], [new Error('view')]])
  })

  test('reports name the model and the storage as their source', () => {
    const onError = vi.fn()
    createStore(prefs({ storage: memoryStorage({ k: '?' }) }), { onError })
    expect(onError).toHaveBeenCalledWith(expect.any(Error), { model: 'prefs', source: 'storage' })
  })
})
