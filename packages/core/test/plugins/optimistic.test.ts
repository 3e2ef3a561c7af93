import {
  DuettoError,
  createScope,
  model,
  resource,
  optimistic,
  persist,
  plugin,
  undoable,
  validate,
} from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { countSurvivors } from '../../../../test/support/gc.js'
import { memoryStorage, saved, slowStorage } from '../../../../test/persistence/support.js'
import { issues, row, send, start, tentativeIssues, type Row } from './optimistic-support.js'

const loader = plugin<{ rows: Row[] }>().setup('loader', (host) => ({
  actions: { fetch: (rows: Row[]) => host.load((s) => void (s.rows = rows)) },
}))

test('the write shows at once, and the promise settles as the given one does', async () => {
  const { state, actions } = start(tentativeIssues).store
  const answer = actions.optimistically(() => actions.like('a'), Promise.resolve(7))
  expect([state.rows[0]!.likes, await answer, state.rows[0]!.likes]).toEqual([1, 7, 1])
  const refusal = new Error('no')
  const heard = await actions
    .optimistically(() => actions.like('a'), Promise.reject(refusal))
    .catch((error) => [error, state.rows[0]!.likes])
  expect(heard).toEqual([refusal, 1])
})

test('the write and the withdrawal each notify once, and no listener runs again', async () => {
  const [listener, subscriber] = [vi.fn(), vi.fn()]
  const { store } = start(tentativeIssues.on((own) => own.like, listener))
  const { actions, state } = store
  store.subscribe(subscriber)
  const write = send(actions, () => ['a', 'b'].forEach((id) => actions.like(id)))
  actions.like('a')
  actions.add('c')
  const rows = [...state.rows]
  await write.fail()
  expect([subscriber.mock.calls.length, listener.mock.calls.length]).toEqual([4, 3])
  expect(state.rows.map((each, index) => each === rows[index])).toEqual([true, true, true])
})

describe('what happened meanwhile', () => {
  test('edits of another row and of another field stay', async () => {
    const { actions, snapshot } = start(tentativeIssues).store
    const write = send(actions, () => actions.rename('a', 'new'))
    actions.like('a')
    actions.rename('b', 'B')
    await write.fail()
    expect(snapshot().rows).toEqual([row('a', 'a', 1), row('b', 'B')])
  })

  test('a random id stays, even if its action also counts on the withdrawn write', async () => {
    const { actions, snapshot, update } = start(tentativeIssues).store
    const addRandom = () =>
      update((s) => {
        s.rows.push(row(crypto.randomUUID()))
        s.count++
      })
    const write = send(actions, addRandom)
    addRandom()
    const { rows } = snapshot()
    await write.fail()
    expect(snapshot()).toEqual({ rows: [row('a'), row('b'), rows[3]], count: 1 })
  })

  test('a timestamp stays, and a counted id is not given out twice', async () => {
    const { actions, snapshot, update } = start(tentativeIssues).store
    let time = 0
    const addNext = () => update((s) => void s.rows.push(row(`${s.count++}`)))
    const write = send(actions, () => (actions.like('a'), addNext()))
    update((s) => void Object.assign(s.rows[0]!, { at: ++time, likes: s.rows[0]!.likes + 1 }))
    addNext()
    await write.fail()
    addNext()
    expect(snapshot().rows).toEqual([{ ...row('a', 'a', 1), at: 1 }, row('b'), row('0'), row('1')])
  })

  test('of two likes, one is left', async () => {
    const { actions, state } = start(tentativeIssues).store
    const [first, second] = [1, 2].map(() => send(actions, () => actions.like('a')))
    await second!.confirm()
    await first!.fail()
    expect(state.rows[0]!.likes).toBe(1)
  })

  test.each([
    ['one', 'two', [0], 'two'],
    ['one', 'two', [1], 'one'],
    ['one', 'two', [0, 1], 'a'],
    ['one', 'two', [1, 0], 'a'],
    ['same', 'same', [0], 'same'],
    ['one', 'a', [0], 'a'],
  ])('renames to %s and %s, of which %j fail, leave %s', async (one, two, failing, title) => {
    const { actions, state } = start(tentativeIssues).store
    const writes = [one, two].map((next) => send(actions, () => actions.rename('a', next)))
    for (const index of failing) await writes[index]!.fail()
    expect(state.rows[0]!.title).toBe(title)
  })

  test.each([1, 5])('a load that brought %i likes stays', async (likes) => {
    const { actions, snapshot } = start(tentativeIssues.with(loader)).store
    const write = send(actions, () => actions.like('a'))
    actions.fetch([row('c'), row('a', 'a', likes)])
    await write.fail()
    expect(snapshot().rows).toEqual([row('c'), row('a', 'a', likes)])
  })

  test.each<[string, (rows: Row[]) => unknown]>([
    ['throws', (rows) => (rows.find(({ id }) => id === 'c')!.title = 'edited')],
    ['finds nothing', (rows) => rows.forEach((each) => each.id === 'c' && each.likes++)],
    ['finds another row', (rows) => rows.at(-1)!.likes++],
  ])('an edit of a withdrawn row that now %s is lost, and reported', async (_, edit) => {
    const { store, errors } = start(tentativeIssues)
    const write = send(store.actions, () => store.actions.add('c'))
    store.update((s) => void edit(s.rows))
    await write.fail()
    expect(store.snapshot().rows).toEqual([row('a'), row('b')])
    expect(errors).toEqual([expect.any(DuettoError)])
    expect(errors[0]!.message).toMatch(/^\[issues\].*withdrawn.*"update" was lost/)
  })

  test('an edit by index, or by the row itself, stays on its row', async () => {
    const { store, errors } = start(
      tentativeIssues.actions({ boost: (_, target: Row) => void target.likes++ }),
    )
    const { actions, state } = store
    const write = send(actions, () => (actions.remove('a'), actions.like('b')))
    store.update((s) => void (s.rows[0]!.title = 'B'))
    actions.boost(state.rows[0]!)
    await write.fail()
    expect([store.snapshot().rows, errors]).toEqual([[row('a'), row('b', 'B', 1)], []])
  })

  test('a write of a thunk that was cancelled since still counts, and starts nothing twice', async () => {
    const logged = vi.fn()
    const { actions, state } = start(
      tentativeIssues.thunks({ log: logged }).thunks({
        likeSoon: (ctx, request: Promise<void>) =>
          ctx.actions.optimistically(() => {
            ctx.actions.like('a')
            void ctx.actions.log()
          }, request),
      }),
    ).store
    const first = send(actions, () => actions.like('a'))
    void actions.likeSoon(new Promise(() => {}))
    actions.likeSoon.cancel()
    await first.fail()
    expect([state.rows[0]!.likes, logged.mock.calls.length]).toEqual([1, 1])
  })

  test.each([0, 1])('a key that a hot reload added stays, %i actions later', async (count) => {
    const { actions, snapshot, reconfigure } = start(tentativeIssues).store
    const write = send(actions, () => actions.like('a'))
    reconfigure(tentativeIssues.mount({ extra: model('extra', { on: true }) }))
    if (count) actions.setCount(count)
    await write.fail()
    expect(snapshot()).toEqual({ rows: [row('a'), row('b')], count, extra: { on: true } })
  })

  test('hundreds of writes that fail together are withdrawn together', async () => {
    const { actions, state, subscribe } = start(tentativeIssues).store
    const writes = Array.from({ length: 300 }, () => send(actions, () => actions.like('a')))
    const subscriber = vi.fn()
    subscribe(subscriber)
    await Promise.all(writes.slice(0, -1).map((write) => write.fail()))
    expect([state.rows[0]!.likes, subscriber.mock.calls.length]).toEqual([1, 1])
  })
})

describe('with other plug-ins', () => {
  describe.each([
    ['before', issues.with(undoable()).with(optimistic())],
    ['after', issues.with(optimistic()).with(undoable())],
  ])('undoable %s it', (_, both) => {
    test('the withdrawal is no step, and neither undo nor redo brings the write back', async () => {
      const { actions, state, snapshot } = start(both).store
      actions.rename('b', 'B')
      const write = send(actions, () => actions.like('a'))
      actions.like('a')
      actions.add('c')
      actions.undo()
      await write.fail()
      const seen = (['redo', 'undo', 'undo', 'undo'] as const).map((direction) => {
        actions[direction]()
        return snapshot().rows.map(({ title, likes }) => title + likes) + ''
      })
      expect([seen, state.canUndo]).toEqual([['a1,B0,c0', 'a1,B0', 'a0,B0', 'a0,b0'], false])
    })

    test('a write that was undone cannot be redone, and costs no other step', async () => {
      const { actions, state, snapshot } = start(both).store
      actions.rename('b', 'B')
      const write = send(actions, () => actions.like('a'))
      actions.undo()
      await write.fail()
      expect(snapshot().rows).toEqual([row('a'), row('b', 'B')])
      expect([state.canUndo, state.canRedo]).toEqual([true, false])
    })

    test('an action that an observer calls on the withdrawal is a step like any other', async () => {
      const { actions, state, observe } = start(both).store
      const [first, second] = ['a', 'b'].map((id) => send(actions, () => actions.like(id)))
      observe(({ type }) => type === 'withdraw' && actions.setCount((count) => count + 1))
      await first!.fail()
      await second!.fail()
      actions.undo()
      expect([state.count, state.canUndo]).toEqual([1, true])
    })

    test('cleared history stays cleared', async () => {
      const { actions, state } = start(both).store
      const write = send(actions, () => actions.like('a'))
      actions.like('b')
      actions.undo.clear()
      await write.fail()
      expect([state.rows[1]!.likes, state.canUndo]).toEqual([1, false])
    })
  })

  describe.each([true, false])('persist first: %s', (first) => {
    const saving = (storage: ReturnType<typeof memoryStorage | typeof slowStorage>) => {
      const saves = persist({ key: 'k', storage })
      return first ? issues.with(saves).with(optimistic()) : tentativeIssues.with(saves)
    }

    test('a withdrawal is saved', async () => {
      const storage = memoryStorage()
      const { actions } = start(saving(storage)).store
      const write = send(actions, () => actions.like('a'))
      await actions.flush()
      await write.fail()
      await vi.waitFor(() => expect(storage.stateOf('k').rows).toEqual([row('a'), row('b')]))
    })

    test.each(['before', 'after'])('a write may fail %s a slow load lands', async (when) => {
      const storage = slowStorage({ k: saved({ rows: [row('a', 'saved', 10)] }) })
      const { store, errors } = start(saving(storage))
      const write = send(store.actions, () => store.actions.like('a'))
      store.actions.like('a')
      if (when === 'after') await storage.answerAll()
      await write.fail()
      await storage.answerAll()
      expect([store.snapshot().rows, errors]).toEqual([[row('a', 'saved', 11)], []])
    })
  })

  test.each([1, 5])("a scope's load that brought %i likes stays", async (likes) => {
    const scope = createScope([tentativeIssues])
    const { actions, snapshot } = scope.get(tentativeIssues)
    const write = send(actions, () => (actions.like('a'), actions.setCount(1)))
    scope.load({ issues: { rows: [row('a', 'a', likes)] } })
    await write.fail()
    expect(snapshot()).toEqual({ rows: [row('a', 'a', likes)], count: 0 })
  })

  test("a resource's answer stays, and is not asked for again", async () => {
    const load = vi.fn(async (): Promise<Row[]> => [row('a', 'a', load.mock.calls.length)])
    const { store, errors } = start(
      model('page', { draft: '' })
        .with(resource('list', { initial: [] as Row[], load }))
        .with(optimistic())
        .with(undoable()),
    )
    const { actions, state } = store
    await store.settled()
    actions.setDraft('typed')
    const write = send(actions, () => store.update((s) => void s.list[0]!.likes++))
    await actions.loadList()
    await write.fail()
    actions.undo()
    expect([state.list[0]!.likes, state.draft, load.mock.calls.length, errors]).toEqual([
      2,
      '',
      2,
      [],
    ])
  })

  test("another writer's data stays, though it was built on the write", async () => {
    const shared = tentativeIssues.with(persist({ key: 'k', storage: memoryStorage() }))
    const [ours, theirs] = [start(shared).store, start(shared).store]
    const write = send(ours.actions, () => ours.actions.like('a'))
    await ours.actions.flush()
    theirs.actions.rename('a', 'theirs')
    await theirs.actions.flush()
    ours.actions.add('c')
    await ours.actions.flush()
    expect(ours.snapshot().rows[0]).toEqual(row('a', 'theirs', 1))
    await write.fail()
    await ours.actions.flush()
    const rows = [row('a', 'theirs'), row('b'), row('c')]
    expect([ours.snapshot().rows, start(shared).store.snapshot().rows]).toEqual([rows, rows])
  })

  test('an action that a schema refuses without the write is dropped, and the rest stay', async () => {
    const { store, errors } = start(
      tentativeIssues.with(validate(z.object({ count: z.number().min(0) }))),
    )
    const { actions } = store
    const write = send(actions, () => actions.setCount((count) => count + 5))
    actions.setCount((count) => count - 3)
    actions.like('a')
    await write.fail()
    expect(store.snapshot()).toEqual({ rows: [row('a', 'a', 1), row('b')], count: 0 })
    expect(errors.map(String)).toEqual([expect.stringMatching(/"setCount" was lost.*invalid/)])
  })

  test("a mounted model's write may span the store, and each history follows", async () => {
    const inner = tentativeIssues.with(undoable())
    const { actions, state } = start(
      model('app', { edits: 0 }).mount({ left: inner, right: inner }).with(undoable()),
    ).store
    const write = send(actions.left, () => (actions.left.like('a'), actions.setEdits(1)))
    const other = send(actions.right, () => actions.right.like('a'))
    actions.left.like('a')
    await write.fail()
    const seen = () => [state.edits, state.left.rows[0]!.likes, state.right.rows[0]!.likes]
    expect(seen()).toEqual([0, 1, 1])
    actions.left.undo()
    await other.fail()
    expect([...seen(), state.left.canUndo, state.right.canUndo]).toEqual([0, 0, 0, false, false])
    actions.undo()
    expect(seen()).toEqual([0, 1, 0])
  })
})

describe('misuse', () => {
  const pending = new Promise<void>(() => {})

  test('an async write is refused, and leaves nothing', async () => {
    const { actions, snapshot } = start(tentativeIssues).store
    const before = snapshot()
    for (const write of [
      async () => actions.like(await Promise.resolve('a')),
      () => Promise.resolve(actions.like('a')),
    ]) {
      expect(() => actions.optimistically(write as never, pending)).toThrow(
        /^\[issues\] optimistically\(\) was given an async write/,
      )
    }
    await new Promise((resolve) => setTimeout(resolve))
    expect(snapshot()).toBe(before)
  })

  test('so are a missing promise, a missing function, and a call inside an action', () => {
    const { actions, snapshot, update } = start(tentativeIssues).store
    const [before, like] = [snapshot(), () => actions.like('a')]
    expect(() => actions.optimistically(like, (() => pending) as never)).toThrow('needs a promise')
    expect(() => actions.optimistically(undefined as never, pending)).toThrow('needs a function')
    expect(() => update(() => void actions.optimistically(like, pending))).toThrow(
      'inside an action',
    )
    expect(snapshot()).toBe(before)
  })
})

test('with nothing tentative, nothing is recorded', async () => {
  const { actions } = start(tentativeIssues.actions({ touch(_s, _token: object) {} })).store
  const touch = () => {
    const token = new URL('about:blank')
    actions.touch(token)
    return new WeakRef(token)
  }
  const write = send(actions, () => actions.like('a'))
  const during = touch()
  expect(await countSurvivors([during])).toBe(1)
  await write.confirm()
  expect(await countSurvivors([during, touch()])).toBe(0)
})
