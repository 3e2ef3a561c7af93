import { effect } from '@preact/signals-core'
import { createScope, createStore, model, provide, service, undoable } from 'duetto'
import { describe, expect, test, vi } from 'vitest'
import { errorLog, expectRefusal, fail, gate } from '../support.js'

const auth = model('auth', { user: '' }).thunks({ wait: (_, until: Promise<void>) => until })
const list = model('list', {
  rows: [
    { id: 1, n: 0 },
    { id: 2, n: 0 },
  ],
  filter: '',
})

test('pending counts the stores of the list, made or handed, and no parent', () => {
  const [parent, handed] = [
    createScope([auth]),
    createStore(list.thunks({ wait: () => gate().opened })),
  ]
  const scope = createScope([handed, model('own', {}).mount({ auth })], { parent })
  const seen: number[] = []
  effect(() => void seen.push(scope.pending))
  void [parent.get(auth).actions.wait(gate().opened), handed.actions.wait()]
  handed.actions.wait.cancel()
  expect(seen).toEqual([0, 1, 0])
})

test('observe hears all its stores in order, with the model', () => {
  const fan = list.needs({ auth }).on(
    (_, deps) => deps.auth.setUser,
    ({ actions }) => actions.setFilter('mine'),
  )
  const [scope, heard] = [createScope([fan, auth]), [] as object[]]
  const stop = scope.observe((event) => heard.push(event))
  scope.get(auth).actions.setUser('ada')
  stop()
  scope.get(auth).actions.setUser('bob')
  expect(heard).toEqual([
    { model: 'auth', type: 'setUser', stage: 'applied', args: ['ada'] },
    { model: 'list', type: 'setFilter', stage: 'applied', args: ['mine'] },
  ])
})

describe('load', () => {
  test('replaces the keys that it has, keeps rows by id, and notifies once, with no event', () => {
    const scope = createScope([auth, provide(list, { state: { filter: 'kept' } })])
    const { state } = scope.get(list)
    const [row, heard, seen] = [state.rows[1], vi.fn(), [] as string[]]
    scope.observe(heard)
    effect(() => void seen.push(`${scope.get(auth).state.user} ${state.rows.length}`))
    scope.load({ auth: { user: 'ada' }, list: { rows: [{ id: 2, n: 5 }] }, unknown: {} })
    expect(scope.snapshot().list).toEqual({ rows: [{ id: 2, n: 5 }], filter: 'kept' })
    expect(state.rows[0]).toBe(row)
    expect([seen, heard.mock.calls]).toEqual([[' 2', 'ada 1'], []])
  })

  test('goes key by key in a mounted model, passes over computed keys, and shares nothing', () => {
    const app = model('app', {})
      .mount({ list })
      .computed({ size: (s) => s.list.rows.length })
    const scope = createScope([app])
    const rows = [{ id: 3, n: 0 }]
    scope.get(app).actions.list.setFilter('kept')
    scope.load({ app: { size: 9, list: { rows } } })
    scope.get(app).update((s) => void s.list.rows[0]!.n++)
    expect(scope.snapshot()).toEqual({ app: { list: { rows: [{ id: 3, n: 1 }], filter: 'kept' } } })
    expect(rows).toEqual([{ id: 3, n: 0 }])
  })

  test('takes a key named __proto__ as data', () => {
    const scope = createScope([auth])
    scope.load(JSON.parse('{ "auth": { "__proto__": { "admin": true } } }'))
    expect([({} as { admin?: true }).admin, 'admin' in scope.get(auth).state]).toEqual([
      undefined,
      false,
    ])
  })

  test('runs repairs and checks; a store that refuses stays as it was, and holds up no other', () => {
    const strict = auth
      .repair((s) => void (s.user = s.user.trim()))
      .check((s) => void (s.user === 'root' && fail('reserved')))
    const scope = createScope([strict, list])
    scope.load({ auth: { user: ' ada ' } })
    expect(() => scope.load({ auth: { user: 'root' }, list: { filter: 'new' } })).toThrow(
      'reserved',
    )
    expect([scope.get(auth).state.user, scope.get(list).state.filter]).toEqual(['ada', 'new'])
    expectRefusal(() => scope.load('{}' as never), /A load must hold an object per model name/)
  })

  test('is no undo step', () => {
    const undoing = list.with(undoable())
    const scope = createScope([undoing])
    scope.load({ list: { filter: 'new' } })
    expect(scope.get(undoing).state.canUndo).toBe(false)
  })
})

describe('create', () => {
  const Api = service<string>('api')
  const log: string[] = []
  const dialog = model('dialog', (title: string) => ({ title }))
    .needs({ api: Api, auth })
    .thunks({ send: ({ deps }) => fail(deps.api) })
    .effect(({ state }) => (log.push(state.title), () => log.push(`/${state.title}`)))

  test("has the scope's needs and onError, and answers no look-up", async () => {
    const { errors, onError } = errorLog()
    const scope = createScope([auth, provide(Api, 'down')], { onError })
    await scope
      .create(dialog, { input: 'a' })
      .actions.send()
      .catch(() => {})
    expect([errors, Object.keys(scope.snapshot())]).toEqual([['thunk: down'], ['auth']])
    expect(() => scope.get(dialog)).toThrow('No provider')
  })

  test('ends by itself or with the scope, and never starts after it', () => {
    log.length = 0
    const scope = createScope([auth, provide(Api, '')])
    const [first] = ['a', 'b'].map((input) => scope.create(dialog, { input }))
    first!.dispose()
    scope.dispose()
    scope.create(dialog, { input: 'c' })
    expect(log).toEqual(['a', 'b', '/a', '/b'])
  })
})
