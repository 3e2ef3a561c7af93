import { setTimeout as sleep } from 'node:timers/promises'
import { createStore, model, type ThunkOptions } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { aborted, drained, eventsOf, fail, gate, start } from '../support.js'

const page = model('page', { log: [] as string[] }).actions({
  note: (s, text: string) => void s.log.push(text),
})

/** A thunk whose runs the test answers by name. */
function search(concurrency?: ThunkOptions['concurrency']) {
  const replies = { a: gate<string>(), b: gate<string>(), c: gate<string>() }
  const signals: Record<string, AbortSignal> = {}
  const started = start(
    page.thunks(
      {
        async find({ actions, signal }, name: keyof typeof replies) {
          signals[name] = signal
          const text = await replies[name].opened
          actions.note(text)
          return text
        },
      },
      { concurrency },
    ),
  )
  async function answer(name: keyof typeof replies) {
    replies[name].open(name.toUpperCase())
    await drained()
  }
  return { ...started, find: started.actions.find, replies, signals, answer }
}

describe.each(['parallel', 'latest', 'queue', 'first'] as const)('one run under %s', (policy) => {
  test('starts synchronously, and completes', async () => {
    const { store, find, status, signals, answer } = search(policy)
    expect(status.find).toEqual({ stage: 'idle' })
    const done = find('a')
    expect([status.find, store.pending]).toEqual([{ stage: 'busy', args: ['a'] }, 1])
    expect(signals.a!.aborted).toBe(false)
    await answer('a')
    expect(await done).toBe('A')
    expect(status.find).toStrictEqual({ stage: 'completed', args: ['a'], result: 'A' })
    expect([store.pending, signals.a!.aborted]).toEqual([0, false])
  })

  test('fails with one report, and no unhandled rejection if its promise is ignored', async () => {
    const { find, status, replies, errors } = search(policy)
    const error = new Error('offline')
    const done = find('a')
    replies.a.fail(error)
    await drained()
    expect(status.find).toStrictEqual({ stage: 'failed', args: ['a'], error })
    expect(errors).toEqual(['thunk: offline'])
    await expect(done).rejects.toBe(error)
  })

  test('is cancelled at once, which is no failure, and leaves the last outcome', async () => {
    const { store, state, find, status, signals, answer, errors } = search(policy)
    void find('a')
    await answer('a')
    const done = find('b')
    find.cancel()
    expect([status.find, store.pending]).toMatchObject([{ stage: 'completed', result: 'A' }, 0])
    expect(signals.b!.aborted).toBe(true)
    await expect(done).rejects.toMatchObject(aborted)
    await store.settled()
    await answer('b')
    expect([state.log, errors]).toEqual([['A'], []])
  })
})

describe('the first of two calls answers last', () => {
  test('by default both land, and the status ends on the last that started', async () => {
    const { store, state, find, status, answer } = search()
    void [find('a'), find('b')]
    expect([status.find, store.pending]).toEqual([{ stage: 'busy', args: ['b'] }, 2])
    await answer('b')
    expect(status.find).toEqual({ stage: 'busy', args: ['a'] })
    await answer('a')
    expect(status.find).toMatchObject({ stage: 'completed', result: 'B' })
    expect(state.log).toEqual(['B', 'A'])
  })

  test('latest keeps the second, and is busy throughout', async () => {
    const { store, state, find, signals, answer } = search('latest')
    const seen: string[] = []
    store.subscribe(
      (_, { status, pending }) => `${status.find.stage} ${pending}`,
      (text) => seen.push(text),
    )
    const [first] = [find('a'), find('b')]
    await expect(first).rejects.toMatchObject(aborted)
    await answer('b')
    await answer('a')
    expect([state.log, signals.a!.aborted]).toEqual([['B'], true])
    expect(seen).toEqual(['busy 1', 'completed 0'])
  })

  test('queue runs them in order, and counts the one that waits', async () => {
    const { store, state, find, status, signals, answer } = search('queue')
    void [find('a'), find('b')]
    await answer('b')
    expect([status.find, store.pending]).toEqual([{ stage: 'busy', args: ['b'] }, 2])
    expect(Object.keys(signals)).toEqual(['a'])
    await answer('a')
    expect([state.log, store.pending]).toEqual([['A', 'B'], 0])
  })

  test('first shares the run under way, and starts afresh after it', async () => {
    const { store, state, find, status, answer } = search('first')
    expect(find('a')).toBe(find('b'))
    expect([status.find, store.pending]).toEqual([{ stage: 'busy', args: ['a'] }, 1])
    await answer('b')
    await answer('a')
    await find('b')
    expect(state.log).toEqual(['A', 'B'])
  })
})

test('a queue goes on after a failure, and cancel ends the runs that wait', async () => {
  const { find, replies, signals } = search('queue')
  const runs = [find('a'), find('b'), find('c')]
  replies.a.fail(new Error('offline'))
  await drained()
  find.cancel()
  const names = await Promise.all(runs.map((run) => run.catch((error) => error.name)))
  expect(names).toEqual(['Error', 'AbortError', 'AbortError'])
  expect(Object.keys(signals)).toEqual(['a', 'b'])
})

test('each thunk of a block keeps its own runs', () => {
  const forever = () => gate().opened
  const store = createStore(page.thunks({ a: forever, b: forever }, { concurrency: 'latest' }))
  void [store.actions.a(), store.actions.b()]
  expect(store.pending).toBe(2)
})

test('a plain function may be a thunk, and its throw rejects', async () => {
  const { actions, errors } = start(page.thunks({ one: () => 1, broken: () => fail('at once') }))
  await expect(actions.one()).resolves.toBe(1)
  await expect(actions.broken()).rejects.toThrow('at once')
  expect(errors).toEqual(['thunk: at once'])
})

test('state is live across an await, and writes before a failure stay', async () => {
  const { state, actions } = start(
    page.thunks({
      async save({ state, actions }) {
        actions.note('saving')
        await undefined
        fail(state.log.join())
      },
    }),
  )
  const done = actions.save()
  actions.note('meanwhile')
  await expect(done).rejects.toThrow('saving,meanwhile')
  expect(state.log).toHaveLength(2)
})

describe('a cancelled run', () => {
  test('writes nothing more through any part of its context, however early it took it', async () => {
    const [pause, after] = [gate(), vi.fn()]
    const base = page.mount({ inner: page }).needs({ other: page }).thunks({ after })
    const other = createStore(page, { state: { log: ['other'] } })
    const outcome = gate<unknown>()
    const store = createStore(
      base.thunks({
        async run({ actions, update, reset, deps }) {
          const { note } = actions
          await pause.opened
          const { other } = deps
          note('late')
          actions.inner.note('late')
          update((s) => void s.log.push('late'))
          reset()
          other.actions.setLog(['late'])
          other.dispatch('note', 'late')
          other.update((s) => void s.log.push('late'))
          other.reset()
          outcome.open([other.state.log[0], await actions.after().catch((error) => error.name)])
        },
      }),
      { state: { log: ['own'] }, deps: { other } },
    )
    const before = [store.snapshot(), other.snapshot()]
    void store.actions.run()
    store.actions.run.cancel()
    pause.open()
    expect(await outcome.opened).toEqual(['other', 'AbortError'])
    expect([store.snapshot(), other.snapshot()]).toEqual(before)
    expect(after).not.toHaveBeenCalled()
  })

  test('is not reported when what it waits for rejects later', async () => {
    const { actions, errors } = start(
      page.thunks({ wait: ({ signal }) => sleep(60_000, undefined, { signal }) }),
    )
    void actions.wait()
    actions.wait.cancel()
    await drained()
    expect(errors).toEqual([])
  })

  test('cancels a thunk that awaits it, unless that one catches', async () => {
    const { store, actions, status, errors } = start(
      page.thunks({ inner: () => gate().opened }).thunks({
        outer: ({ actions }) => actions.inner(),
        careful: ({ actions }) => actions.inner().catch(() => 'fine'),
      }),
    )
    const runs = [actions.outer(), actions.careful()]
    const log = eventsOf(store)
    actions.inner.cancel()
    await expect(runs[0]).rejects.toMatchObject(aborted)
    expect(await runs[1]).toBe('fine')
    expect([status.outer.stage, errors]).toEqual(['idle', []])
    expect(log).toContain('outer cancelled')
  })

  test('leaves running a thunk that it had started', async () => {
    const reply = gate()
    const { actions, status } = start(
      page.thunks({ inner: () => reply.opened }).thunks({ outer: (ctx) => ctx.actions.inner() }),
    )
    void actions.outer()
    actions.outer.cancel()
    reply.open()
    await drained()
    expect([status.outer.stage, status.inner.stage]).toEqual(['idle', 'completed'])
  })
})

test('an abort that Duetto did not cause is a failure', async () => {
  const { actions, status, errors } = start(
    page.thunks({ wait: () => sleep(60_000, undefined, { signal: AbortSignal.abort() }) }),
  )
  await expect(actions.wait()).rejects.toMatchObject(aborted)
  expect([status.wait.stage, errors.length]).toEqual(['failed', 1])
})

test('settled waits for runs that begin meanwhile, and never rejects', async () => {
  const { store, find, replies, answer } = search()
  const settled = vi.fn()
  void find('a')
  void store.settled().then(settled)
  void find('b')
  await answer('a')
  expect(settled).not.toHaveBeenCalled()
  replies.b.fail(new Error('offline'))
  await drained()
  expect(settled).toHaveBeenCalled()
})
