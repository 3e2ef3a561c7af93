import { effect } from '@preact/signals-core'
import { createScope, createStore, fromClass, model, run, thunk, type ThunkOptions } from 'duetto'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { rowLogic } from '../../../../test/support/tracker.js'
import { aborted, drained, eventsOf, expectRefusal, fail, gate, start } from '../support.js'

afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()))

/** A keyed thunk whose runs the test answers by their text. */
function editor(options: ThunkOptions<[id: string | number, text: string]> = {}) {
  const replies = new Map<string, ReturnType<typeof gate<void>>>()
  const rows = model('rows', { saved: [] as string[] }).thunks(
    {
      async save({ update }, _id: string | number, text: string) {
        await replies.set(text, gate()).get(text)!.opened
        update((s) => void s.saved.push(text))
        return text
      },
    },
    { key: (id) => id, ...options },
  )
  const started = start(rows)
  const answer = async (text: string) => {
    replies.get(text)!.open()
    for (let tick = 0; tick < 10; tick++) await undefined
  }
  return { ...started, rows, save: started.actions.save, replies, answer }
}

describe('key', () => {
  test('each key has a status, and the thunk has one for all', async () => {
    const { save, status, statusOf, answer, replies } = editor()
    void [save(1, 'a'), save(2, 'b'), save('1', 'c')]
    await answer('a')
    replies.get('c')!.fail('offline')
    await drained()
    expect([1, 2, '1', 3].map((key) => statusOf('save', key))).toEqual([
      { stage: 'completed', args: [1, 'a'], result: 'a' },
      { stage: 'busy', args: [2, 'b'] },
      { stage: 'failed', args: ['1', 'c'], error: 'offline' },
      { stage: 'idle' },
    ])
    expect(status.save).toEqual({ stage: 'busy', args: [2, 'b'] })
    expect(statusOf('save')).toBe(status.save)
  })

  test.each([
    ['latest', ['a', 'b', 'c'], ['b', 'c']],
    ['queue', ['a', 'b'], ['a', 'b', 'c']],
    ['first', ['a', 'b'], ['a', 'b']],
  ] as const)('%s applies to each key by itself', async (concurrency, begun, saved) => {
    const { save, state, replies, answer } = editor({ concurrency })
    void [save(1, 'a'), save(2, 'b'), save(1, 'c')]
    expect([...replies.keys()]).toEqual(begun)
    for (const text of replies.keys()) await answer(text)
    expect(state.saved).toEqual(saved)
  })

  test('cancel ends one key, or all; without the option, always all', async () => {
    const { store, save, statusOf } = editor()
    const [first] = [save(0, 'a'), save(2, 'b'), save(3, 'c')]
    save.cancel(0)
    save.cancel(9)
    await expect(first).rejects.toMatchObject(aborted)
    expect([statusOf('save', 0).stage, store.pending]).toEqual(['idle', 2])
    save.cancel()
    expect(store.pending).toBe(0)

    const plain = editor({ key: undefined })
    void [plain.save(1, 'a'), plain.save(2, 'b')]
    plain.save.cancel(1)
    expect(plain.store.pending).toBe(0)
  })

  test('of 10,000 readers, a change reruns one', async () => {
    const { store, save, answer } = editor()
    const reruns: number[] = []
    for (let id = 0; id < 10_000; id++) {
      store.subscribe(
        (_, { statusOf }) => (reruns.push(id), statusOf('save', id)),
        () => {},
      )
    }
    await drained()
    reruns.length = 0
    void save(7, 'a')
    await answer('a')
    expect(reruns).toEqual([7, 7])
  })

  test('a selection that nobody watches stays right, and so does one watched late', async () => {
    const { store, save, answer } = editor()
    const stage = store.select((_, { statusOf }) => statusOf('save', 1).stage)
    expect(stage.value).toBe('idle')
    await drained()
    void save(1, 'a')
    expect(stage.value).toBe('busy')
    await drained()
    const seen: string[] = []
    effect(() => void seen.push(stage.value))
    await answer('a')
    expect(seen).toEqual(['busy', 'completed'])
  })

  test('the newest 1,000 finished keys are kept, and every busy one', async () => {
    const { store, actions, statusOf } = start(
      model('m', {}).thunks({ run: (_, _id: number, wait?: unknown) => wait }, { key: (id) => id }),
    )
    const seen: string[] = []
    store.subscribe(
      () => statusOf('run', 1).stage,
      (stage) => seen.push(stage),
    )
    void actions.run(-1, gate().opened)
    for (const id of [0, 1, 0]) await actions.run(id)
    await Promise.all(Array.from({ length: 999 }, (_, index) => actions.run(index + 2)))
    const stages = [-1, 0, 1, 2].map((id) => statusOf('run', id).stage)
    expect(stages).toEqual(['busy', 'completed', 'idle', 'completed'])
    expect(seen).toEqual(['busy', 'completed', 'idle'])
  })

  test('a mounted thunk has a dotted name', () => {
    const store = createStore(model('app', {}).mount({ rows: editor().rows }))
    void store.actions.rows.save(1, 'a')
    expect([1, 2].map((id) => store.statusOf('rows.save', id).stage)).toEqual(['busy', 'idle'])
  })

  test('misuse is named, and starts nothing', async () => {
    const { store, save, statusOf, errors } = editor()
    const message = /\[rows\] The key of the thunk "save" got object\. Use a string or a number/
    await expect(save({} as never, 'a')).rejects.toThrow(message)
    expect([errors, store.pending]).toEqual([[expect.stringMatching(message)], 0])
    expectRefusal(() => statusOf('save', null as never), message)
    expectRefusal(() => save.cancel({} as never), message)
    expectRefusal(() => statusOf('sav' as never, 1), /\[rows\] There is no thunk "sav"/)
    expectRefusal(() => editor({ key: undefined }).statusOf('save', 1), /\[rows\].*Add \{ key \}/)
    expectRefusal(() => editor({ key: 'id' as never }), /\[rows\].*"save" needs a function as key/)
    expectRefusal(() => editor({ debounce: -1 }), /\[rows\].*"save".*debounce/)
  })

  test('a class takes the options too', async () => {
    class Rows {
      saved = ''
      async save(id: number) {
        this.saved += id
      }
    }
    const options = { key: (id: number) => id, debounce: 1 }
    thunk(options)(Rows.prototype, 'save', { value: Rows.prototype.save })
    const { actions, state, statusOf, settled } = createStore(fromClass(Rows))
    void [actions.save(1), actions.save(1), actions.save(2)]
    expect([statusOf('save', 1).stage, statusOf('save', 3).stage]).toEqual(['busy', 'idle'])
    await settled()
    expect(state.saved).toBe('12')
  })
})

describe('debounce', () => {
  test('a run starts once its key has paused, and the wait counts as work', async () => {
    vi.useFakeTimers()
    const { store, save, statusOf, replies, answer, errors } = editor({ debounce: 300 })
    const [log, settled] = [eventsOf(store), vi.fn()]
    const [first] = [save(1, 'a'), save(2, 'b')]
    void store.settled().then(settled)
    expect([statusOf('save', 1).stage, store.pending]).toEqual(['busy', 2])
    await vi.advanceTimersByTimeAsync(299)
    void save(1, 'c')
    await expect(first).rejects.toMatchObject(aborted)
    await vi.advanceTimersByTimeAsync(299)
    await answer('b')
    expect([[...replies.keys()], store.pending, settled.mock.calls]).toEqual([['b'], 1, []])
    await vi.advanceTimersByTimeAsync(1)
    await answer('c')
    expect([settled.mock.calls.length, errors]).toEqual([1, []])
    expect(log.slice(0, 2)).toEqual(['save cancelled', 'save busy'])
  })

  test.each([
    ['parallel', ['a', 'c'], ['a', 'c']],
    ['latest', ['a', 'c'], ['c']],
    ['queue', ['a'], ['a', 'c']],
    ['first', ['a'], ['a']],
  ] as const)('a run under way is treated as %s says', async (concurrency, begun, saved) => {
    vi.useFakeTimers()
    const { save, state, replies, answer } = editor({ concurrency, debounce: 10 })
    void [save(1, 'x'), save(1, 'a')]
    await vi.advanceTimersByTimeAsync(10)
    void [save(1, 'b'), save(1, 'c')]
    await vi.advanceTimersByTimeAsync(10)
    expect([...replies.keys()]).toEqual(begun)
    for (const text of replies.keys()) await answer(text)
    expect(state.saved).toEqual(saved)
  })

  test('disposing leaves no timer', () => {
    vi.useFakeTimers()
    const { save, store } = editor({ debounce: 10 })
    void save(1, 'a')
    store.dispose()
    expect([vi.getTimerCount(), store.pending]).toEqual([0, 0])
  })
})

describe('onEnd', () => {
  const logger = model('logger', { log: [] as string[] })
    .actions({ note: (s, text: string) => void s.log.push(text) })
    .thunks(
      {
        async run({ actions, onEnd }, name: string, wait: Promise<void>) {
          actions.note(`start ${name}`)
          onEnd(() => actions.note(`end ${name}`))
          await wait
          actions.note(`answer ${name}`)
        },
      },
      { concurrency: 'latest' },
    )

  test('runs once however the run ends, before its successor and its caller', async () => {
    const { state, actions, dispose } = start(logger)
    const slow = gate()
    void actions.run('a', slow.opened)
    await actions.run('b', Promise.resolve())
    expect(state.log).toEqual(['start a', 'end a', 'start b', 'answer b', 'end b'])
    await actions.run('c', Promise.reject(new Error('no'))).catch(() => {})
    void actions.run('d', slow.opened)
    dispose()
    slow.open()
    await drained()
    expect(state.log.slice(5)).toEqual(['start c', 'end c', 'start d', 'end d'])
  })

  test('one that throws is reported, and one that comes late runs at once', async () => {
    const { state, actions, errors } = start(
      logger.thunks({
        async late({ actions, onEnd }) {
          onEnd(() => fail('broken'))
          await undefined
          onEnd(() => actions.note('late'))
        },
      }),
    )
    void actions.late()
    actions.late.cancel()
    await drained()
    expect([state.log, errors]).toEqual([['late'], ['thunk: broken']])
  })

  test('in development, a dropped clean-up gets a hint, and a late answer none', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { actions, dispose } = start(
      model('page', { busy: false, text: '', error: '' }).thunks({
        async load({ actions }, wait: Promise<string>) {
          actions.setBusy(true)
          try {
            actions.setText(await wait)
          } catch {
            actions.setText('')
            actions.setError('failed')
          } finally {
            actions.setBusy(false)
          }
        },
      }),
    )
    void [actions.load(Promise.resolve('a')), actions.load(Promise.reject(new Error('no')))]
    dispose()
    await drained()
    const hint = (name: string) => [expect.stringMatching(`page.*"load".*${name}.*onEnd`)]
    const hints = process.env.NODE_ENV === 'production' ? [] : [hint('setBusy'), hint('setError')]
    expect(warn.mock.calls).toEqual(hints)
  })
})

test("onError gets a thunk's type and args", async () => {
  const onError = vi.fn()
  const inner = model('inner', {}).thunks({ pay: (_, sum: number) => sum && fail('declined') })
  const store = createStore(model('app', {}).mount({ inner }), { onError })
  await store.actions.inner.pay(5).catch(() => {})
  const origin = { model: 'app', source: 'thunk', type: 'inner.pay', args: [5] }
  expect(onError.mock.calls).toEqual([[new Error('declined'), origin]])
})

describe('a store that was taken out of deps', () => {
  const auth = model('auth', { user: '' })
  const needy = model('needy', { n: 0 }).needs({ auth })

  test('takes no write from a cancelled thunk, a rerun effect or a stopped listener', async () => {
    const late = async ({ deps: { auth } }) => {
      const { setUser } = auth.actions
      await undefined
      setUser('late')
      auth.update(() => ({ user: 'late' }))
    }
    const scope = createScope([auth])
    const store = scope.create(
      needy
        .thunks({ late })
        .effect(late)
        .on((own) => own.setN, late),
    )
    void store.actions.late()
    store.actions.setN(1)
    store.dispose()
    await drained()
    expect(scope.get(auth).state.user).toBe('')
  })

  test('is itself again as the need of another store', () => {
    const scope = createScope([auth])
    let child
    const parent = scope.create(
      needy.effect(({ deps }) => {
        const signIn = needy.thunks({ run: (ctx) => ctx.deps.auth.actions.setUser('ada') })
        child = createStore(signIn, { deps })
      }),
    )
    parent.dispose()
    child.actions.run()
    expect(scope.get(auth).state.user).toBe('ada')
  })
})

test("a pipeline with no UI follows a key's status, and replaces its local store", () => {
  const { store, logic } = rowLogic()
  const { args, setProps } = run(logic, { props: { id: 1 } })
  void store.actions.save(2)
  expect([args.doc.state.id, args.stage]).toEqual(['doc 1', 'idle'])
  setProps({ id: 2 })
  expect([args.doc.state.id, args.stage]).toEqual(['doc 2', 'busy'])
})
