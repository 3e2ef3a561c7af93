import { model, persist, undoable } from 'duetto'
import { prepareStore, startStore } from 'duetto/adapter'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { memoryStorage, open, saved } from './support.js'

// Races that a real browser cannot be made to lose on cue. tabs.browser.test.ts has the rest.

const initial = { view: { zoom: 1, grid: true }, rows: [{ id: 1, text: '' }], token: '' }
const app = model('app', initial).with(persist({ key: 'k' }))
let storage: ReturnType<typeof memoryStorage>

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  vi.stubGlobal('localStorage', (storage = memoryStorage({ k: saved(initial) })))
  vi.stubGlobal('window', new EventTarget())
  vi.stubGlobal('document', new EventTarget())
})
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

function otherTabSaves(text: string, heard = true) {
  storage.items.set('k', text)
  if (heard) window.dispatchEvent(Object.assign(new Event('storage'), { key: 'k' }))
}

test.each([true, false])('unsaved changes and theirs combine (event in time: %s)', (heard) => {
  const { store } = open(app)
  store.update((s) => void ((s.view.zoom = 2), (s.token = 'mine')))
  otherTabSaves(saved({ ...initial, view: { zoom: 1, grid: false }, token: 'theirs' }), heard)
  vi.runAllTimers()
  const combined = { ...initial, view: { zoom: 2, grid: false }, token: 'mine' }
  expect([store.snapshot(), storage.stateOf('k'), storage.writes]).toEqual([
    combined,
    combined,
    ['k'],
  ])
})

test('their change keeps the identity of rows, and is no event or undo step', () => {
  const { store } = open(app.with(undoable()))
  const [row, observer] = [store.state.rows[0], vi.fn()]
  store.observe(observer)
  otherTabSaves(
    saved({
      ...initial,
      rows: [
        { id: 2, text: '' },
        { id: 1, text: 'edited' },
      ],
    }),
  )
  vi.runAllTimers()
  expect(store.state.rows[1]).toBe(row)
  expect(row!.text).toBe('edited')
  expect([store.state.canUndo, observer.mock.calls, storage.writes]).toEqual([false, [], []])
})

test('their damaged text is reported and kept, and the state stays', () => {
  const { store, errors } = open(app)
  store.actions.setToken('mine')
  otherTabSaves('{"for')
  vi.runAllTimers()
  expect([storage.items.get('k.damaged'), errors.length]).toEqual(['{"for', 1])
  expect(storage.stateOf('k').token).toBe('mine')
})

test('a stopped store does not listen, and catches up when it starts again', () => {
  const store = prepareStore(app, {})
  startStore(store)()
  otherTabSaves(saved({ ...initial, token: 'theirs' }))
  expect(store.state.token).toBe('')
  startStore(store)
  expect(store.state.token).toBe('theirs')
})

test('hiding the page saves at once', () => {
  open(app).store.actions.setToken('mine')
  Object.assign(document, { visibilityState: 'hidden' }).dispatchEvent(
    new Event('visibilitychange'),
  )
  expect(storage.stateOf('k').token).toBe('mine')
})

test('a page that is denied localStorage works, and says so once', () => {
  const denied = new Error('SecurityError')
  Object.defineProperty(globalThis, 'localStorage', {
    configurable: true,
    get() {
      throw denied
    },
  })
  const { store, errors } = open(app)
  store.actions.setToken('mine')
  expect([store.state.hydrated, errors]).toEqual([true, [denied]])
})
