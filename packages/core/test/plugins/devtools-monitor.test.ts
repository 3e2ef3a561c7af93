import { devtools, model, plugin, type DevtoolsOptions } from 'duetto'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { start } from './optimistic-support.js'

afterEach(() => void vi.unstubAllGlobals())

const loader = plugin().setup('loader', (host) => ({ start: () => host.load(() => {}) }))

/** Like the real extension, this one has `open`, and says when a monitor opens and closes. */
function watch(options?: DevtoolsOptions) {
  const [log, refusals] = [[] as unknown[], [] as string[]]
  let post!: (message: object) => void
  const connect = vi.fn((_options: object) => ({
    init: (state: unknown) => void log.splice(0, Infinity, ['@@INIT', state]),
    send: ({ type }: { type: string }, state: unknown) => void log.push([type, state]),
    subscribe: (listener: typeof post) => void (post = listener),
    error: (message: string) => void refusals.push(message),
  }))
  vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: { connect, open() {} } })
  const { store } = start(
    model('note', { value: 0 as unknown })
      .with(devtools(options))
      .with(loader),
  )
  onTestFinished(() => store.dispose())
  return { store, log, refusals, post, config: connect.mock.calls[0]![0] }
}

test('the Jump button is asked for, and maxAge is passed on', () => {
  expect(watch().config).toMatchObject({ maxAge: 50, features: { jump: true, skip: true } })
  expect(watch({ maxAge: 7 }).config).toMatchObject({ maxAge: 7 })
  expect(() => watch({ maxAge: 1 })).toThrow('[note] devtools() needs a maxAge of at least 2')
})

test('the log begins with one entry, though a load that brings nothing follows', () => {
  const { log, post } = watch()
  post({ type: 'START' })
  expect(log).toEqual([['@@INIT', { value: 0 }]])
})

test('nothing is sent while no monitor is open, and one that opens gets the latest entries', () => {
  const { store, log, post } = watch({ maxAge: 2 })
  post({ type: 'OPTIONS' })
  for (const value of [1, 2, 3]) store.actions.setValue(value)
  expect(log).toHaveLength(1)
  post({ type: 'START' })
  store.actions.setValue(4)
  post({ type: 'STOP' })
  store.actions.setValue(5)
  expect(log.slice(1)).toEqual([2, 3, 4].map((value) => ['setValue', { value }]))
})

test.each([
  ['{ "type": "setValue", "payload": [1, 2] }', [1, 2]],
  [
    `{\n  type: 'setValue',\n  payload: { text: 'it\\'s "a: b", }', },\n}`,
    { text: `it's "a: b", }` },
  ],
  [{ type: 'setValue', payload: null }, null],
  [`{ type: 'reset' }`, 0],
])('the dispatcher takes %j', (payload, value) => {
  const { store, post, refusals } = watch()
  store.actions.setValue('edited')
  post({ type: 'ACTION', payload })
  expect([store.snapshot().value, refusals]).toEqual([value, []])
})

test('what is typed is never run', () => {
  const run = vi.fn()
  vi.stubGlobal('run', run)
  const { post, refusals } = watch()
  post({ type: 'ACTION', payload: `{ type: 'setValue', payload: run() }` })
  expect([run.mock.calls, refusals.length]).toEqual([[], 1])
})

test('Reset leaves one entry, and Skip says that it is not offered', () => {
  const { store, log, post, refusals } = watch()
  store.actions.setValue(1)
  post({ type: 'DISPATCH', payload: { type: 'TOGGLE_ACTION', id: 1 } })
  expect([store.state.value, refusals]).toEqual([1, [expect.stringContaining('cannot be skipped')]])
  post({ type: 'DISPATCH', payload: { type: 'RESET' } })
  expect([store.state.value, log]).toEqual([0, [['@@INIT', { value: 0 }]]])
})
