import { createScope, createStore, model } from 'duetto'
import { expect, test } from 'vitest'
import { drained, errorLog, start } from '../support.js'

const game = model('game', { n: 0, other: 0 })
  .actions({ ping: (s) => void s.n++, pong: (s) => void s.n++ })
  .thunks({ fetch: ({ update }) => update((s) => void s.n++) })

/** `game` with one listener for each entry, from the name of its target to its function. */
function listening(listeners: Record<string, Parameters<typeof game.on>[1]>) {
  return Object.entries(listeners).reduce(
    (model, [name, listener]) => model.on((own) => own[name], listener),
    game,
  )
}

const loops = {
  'two listeners': listening({ ping: (c) => c.actions.pong(), pong: (c) => c.actions.ping() }),
  'a listener that branches': listening({ ping: (c) => [c.actions.ping(), c.actions.ping()] }),
  'a listener and a thunk': listening({
    ping: (c) => void c.actions.fetch(),
    fetch: (c) => c.actions.ping(),
  }),
  'a thunk that branches': listening({
    ping: (c) => void c.actions.fetch(),
    fetch: (c) => [c.actions.fetch(), c.actions.fetch()],
  }),
  'an async listener': listening({ ping: async (c) => (await undefined, c.actions.ping()) }),
  'an effect': game.effect(({ state, actions }) => state.n && actions.pong()),
  'an effect and a listener': listening({ pong: (c) => c.actions.ping() }).effect(
    ({ state, actions }) => state.n && actions.pong(),
  ),
  'an effect and a thunk': game
    .thunks({ later: async ({ actions }) => (await undefined, actions.pong()) })
    .effect(({ state, actions }) => void (state.n && actions.later())),
  'an async effect': game.effect(
    async ({ state, actions }) => state.n && (await undefined, actions.pong()),
  ),
}

test.each(Object.entries(loops))('a loop of %s is cut and named, once', async (_, looping) => {
  const { store, state, actions, errors } = start(looping)
  actions.ping()
  await drained()
  expect(errors).toEqual([expect.stringMatching(/\[game\].*100 deep.*game \w+ \w+ → .*condition/)])
  expect(store.pending).toBe(0)

  const seen: number[] = []
  store.subscribe(() => seen.push(state.other))
  actions.setOther(1)
  expect(seen).toEqual([1])
  expect(store.snapshot().n).toBe(state.n)
})

test.each([
  ['at once', ({ deps }) => deps.game.actions.ping()],
  ['after an await', async ({ deps }) => (await undefined, deps.game.actions.ping())],
])('a loop through another store is cut too: %s', async (_, listener) => {
  const { errors, onError } = errorLog()
  const echo = model('echo', {})
    .needs({ game })
    .on((_, deps) => deps.game.ping, listener)
  createScope([game, echo], { onError }).get(game).actions.ping()
  await drained()
  expect(errors).toEqual([expect.stringContaining('echo on ping → echo on ping')])
})

test('a subscriber that feeds itself is cut too', () => {
  const { store, errors } = start(game)
  store.subscribe(() => store.actions.pong())
  store.actions.ping()
  expect(errors).toEqual([expect.stringMatching(/^subscriber: \[game\].*100 deep.*pong/)])
})

test('a chain 100 deep is allowed, and one of 101 is not', () => {
  const reach = (depth: number) => {
    const { state, actions, errors } = start(
      listening({ ping: (c) => c.state.n <= depth && c.actions.ping() }),
    )
    actions.ping()
    return [state.n, errors.length]
  }
  expect(reach(100)).toEqual([101, 0])
  expect(reach(101)).toEqual([101, 1])
})

test('many listener calls side by side are no loop', () => {
  const { state, actions, errors } = start(
    listening({
      ping: (c) => Array.from({ length: 12_000 }, () => c.actions.pong()),
      pong: (c) => c.actions.setOther((n) => n + 1),
    }),
  )
  actions.ping()
  expect([state.other, errors]).toEqual([12_000, []])
})

test('polling, which really waits, is no loop', async () => {
  const { errors, onError } = errorLog()
  const poller = game.thunks({ poll: ({ actions }) => drained().then(actions.ping) }).on(
    (own) => own.poll,
    ({ state, actions }) => void (state.n < 300 && actions.poll()),
  )
  const store = createStore(poller, { onError })
  void store.actions.poll()
  await store.settled()
  expect([store.state.n, errors]).toEqual([300, []])
})
