import { createScope, devtools, model, persist, type AnyModel } from 'duetto'
import { prepareStore, startStore } from 'duetto/adapter'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStorage, open, saved } from '../../../../test/persistence/support.js'

/** One instance in the extension. As in the real one, all that it is given crosses as JSON. */
class Instance {
  history: { action: { type: string; args?: unknown[] }; state: any }[] = []
  errors: string[] = []
  imported: unknown
  listeners = new Set<(message: object) => void>()

  constructor(readonly options: { name: string; instanceId: string }) {}

  init(state: unknown) {
    this.history = []
    this.send({ type: '@@INIT' }, state)
  }
  send(action: object | null, state: unknown) {
    if (action) this.history.push(JSON.parse(JSON.stringify({ action, state })))
    else this.imported = state
  }
  subscribe(listener: (message: object) => void) {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }
  unsubscribe() {
    this.listeners.clear()
  }
  error(message: string) {
    this.errors.push(message)
  }

  get types() {
    return this.history.map(({ action }) => action.type)
  }
  post(message: object) {
    this.listeners.forEach((listener) => listener(message))
  }
  /** A button of the monitor. Those that travel come with a state of the history, as text. */
  press(payload: object, index?: number) {
    const state = index === undefined ? undefined : JSON.stringify(this.history[index]!.state)
    this.post({ type: 'DISPATCH', payload, state })
  }
}

let instances: Instance[]
beforeEach(() => {
  instances = []
  const connect = (options: never) => instances[instances.push(new Instance(options)) - 1]
  vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: { connect } })
})
afterEach(() => void vi.unstubAllGlobals())

const base = model('counter', { count: 0 })
  .computed({ double: (s) => s.count * 2 })
  .actions({ add: (s, amount: number) => void (s.count += amount) })
  .thunks({ addLater: async ({ actions }, amount: number) => actions.add(await amount) })
  .check((s) => {
    if (s.count < 0) throw new Error('negative')
  })
const counter = base.with(devtools())

function watch<M extends AnyModel>(watched: M) {
  const opened = open(watched)
  onTestFinished(() => (opened.store as { dispose(): void }).dispose())
  return { ...opened, monitor: instances.at(-1)! }
}

test('without the extension it does nothing', () => {
  vi.unstubAllGlobals()
  const { store, errors } = watch(counter)
  store.actions.add(1)
  expect([store.state.count, errors, instances]).toEqual([1, [], []])
})

test('actions are logged by name, with their arguments and the state after each', async () => {
  const { store, monitor } = watch(counter)
  store.actions.add(2)
  expect(() => store.actions.add(-9)).toThrow('negative')
  await store.actions.addLater(3)
  expect(monitor.history).toEqual([
    { action: { type: '@@INIT' }, state: { count: 0 } },
    { action: { type: 'add', args: [2] }, state: { count: 2 } },
    { action: { type: 'addLater (busy)', args: [3] }, state: { count: 2 } },
    { action: { type: 'add', args: [3] }, state: { count: 5 } },
    { action: { type: 'addLater (completed)', args: [3] }, state: { count: 5 } },
  ])
})

test.each(['JUMP_TO_STATE', 'JUMP_TO_ACTION'])('%s travels, with no echo or listener', (type) => {
  const listener = vi.fn()
  const { store, monitor } = watch(counter.on((own) => own.add, listener))
  store.actions.add(1)
  store.actions.add(1)
  monitor.press({ type, actionId: 1, index: 1 }, 1)
  expect([store.state.double, monitor.history.length, listener.mock.calls.length]).toEqual([
    2, 3, 2,
  ])
})

test('COMMIT, ROLLBACK and RESET start the history again', () => {
  const { store, monitor } = watch(counter)
  const counts = () => [store.state.count, ...monitor.history.map(({ state }) => state.count)]
  store.actions.add(1)
  monitor.press({ type: 'COMMIT' })
  expect(counts()).toEqual([1, 1])
  store.actions.add(1)
  monitor.press({ type: 'ROLLBACK' }, 0)
  expect(counts()).toEqual([1, 1])
  monitor.press({ type: 'RESET' })
  expect(counts()).toEqual([0, 0])
})

test('PAUSE_RECORDING follows its status', () => {
  const { store, monitor } = watch(counter)
  monitor.press({ type: 'PAUSE_RECORDING', status: true })
  store.actions.add(1)
  monitor.press({ type: 'PAUSE_RECORDING', status: false })
  store.actions.setCount(5)
  expect(monitor.types).toEqual(['@@INIT', 'setCount'])
})

test('an exported history imports into another store, with the types that JSON lacks', () => {
  const rich = model('rich', { when: new Date(0), tags: new Map<string, bigint>() }).with(
    devtools(),
  )
  const source = watch(rich)
  source.store.actions.setTags(new Map([['a', 1n]]))
  const nextLiftedState = { computedStates: source.monitor.history, currentStateIndex: 1 }
  const { store, monitor } = watch(rich)
  monitor.press({ type: 'IMPORT_STATE', nextLiftedState })
  expect(store.snapshot()).toEqual({ when: new Date(0), tags: new Map([['a', 1n]]) })
  expect([monitor.imported, monitor.types]).toEqual([nextLiftedState, ['@@INIT']])
})

test('instances and functions show as labels, and survive time travel', () => {
  class Socket {
    self = this
  }
  const [first, second] = [new Socket(), new Socket()]
  const { store, monitor, errors } = watch(model('chat', { socket: first }).with(devtools()))
  store.actions.setSocket(() => second)
  expect(monitor.history[1]).toEqual({
    action: { type: 'setSocket', args: ['[function #2]'] },
    state: { socket: '[Socket #3]' },
  })
  monitor.press({ type: 'JUMP_TO_STATE' }, 0)
  expect(store.state.socket).toBe(first)
  expect(errors).toEqual([])
})

test("the dispatcher's JSON calls an action", () => {
  const { store, monitor } = watch(counter)
  monitor.post({ type: 'START' })
  monitor.post({ type: 'ACTION', payload: '{ "type": "add", "args": [4] }' })
  expect([store.state.count, monitor.types]).toEqual([4, ['@@INIT', 'add']])
})

test.each([
  [{ type: 'ACTION', payload: 'this.add(1)' }, /JSON/],
  [{ type: 'ACTION', payload: '{"type":"nope"}' }, /no action or thunk "nope"/],
  [{ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: '[]' }, /not an object/],
  [{ type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: '{"count":-1}' }, /negative/],
  [{ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState: {} } }, /no history/],
])('%j is refused in the monitor and to onError', (message, cause) => {
  const { store, monitor, errors } = watch(counter)
  monitor.post(message)
  expect(monitor.errors).toEqual([expect.stringMatching(cause)])
  expect([errors.length, store.snapshot()]).toEqual([1, { count: 0 }])
})

test('each store and each mount is an instance of its own', () => {
  const app = model('app', { title: '' })
    .mount({ left: counter, right: counter })
    .with(devtools({ name: 'App' }))
  const scope = createScope([app])
  const store = scope.get(app)
  const [left, right, root] = instances as [Instance, Instance, Instance]
  expect(instances.map(({ options }) => options.name)).toEqual(['counter', 'counter (2)', 'App'])

  store.actions.left.add(1)
  right.post({ type: 'ACTION', payload: '{"type":"add","args":[2]}' })
  left.press({ type: 'JUMP_TO_STATE' }, 0)
  expect(store.snapshot()).toEqual({ title: '', left: { count: 0 }, right: { count: 2 } })
  expect(right.types).toEqual(['@@INIT', 'right.add'])
  root.press({ type: 'JUMP_TO_STATE' }, 1)
  expect([store.state.left.double, store.state.right.double]).toEqual([2, 0])

  scope.dispose()
  expect(instances.map(({ listeners }) => listeners.size)).toEqual([0, 0, 0])
})

test('it connects at the start, and a restart takes the same place', () => {
  const store = prepareStore(counter, {})
  expect(instances).toEqual([])
  startStore(store)()
  startStore(store)()
  store.actions.add(1)
  expect(instances.map(({ options, types }) => [options.instanceId, types])).toEqual([
    ['counter', ['@@INIT']],
    ['counter', ['@@INIT']],
  ])
})

test('a load of saved state shows in the log', () => {
  const storage = memoryStorage({ k: saved({ count: 3 }) })
  const { monitor } = watch(counter.with(persist({ key: 'k', storage })))
  expect(monitor.history[1]).toEqual({ action: { type: 'load', args: [] }, state: { count: 3 } })
})
