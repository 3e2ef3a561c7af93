import { setTimeout as sleep } from 'node:timers/promises'
import { createStore, model } from 'duetto'
import { expect, test, vi } from 'vitest'
import { drained, fail, gate, start } from '../support.js'

const chat = model('chat', { room: 'a', text: '' })

test('an effect runs at the start and for what it read, and cleans up between and after', () => {
  const log: string[] = []
  const { actions, dispose } = createStore(
    chat.effect(({ state: { room }, signal }) => {
      log.push(`join ${room}`)
      signal.addEventListener('abort', () => log.push(`abort ${room}`))
      return () => log.push(`leave ${room}`)
    }),
  )
  actions.setText('unread')
  actions.setRoom('b')
  dispose()
  actions.setRoom('c')
  expect(log).toEqual(['join a', 'leave a', 'abort a', 'join b', 'leave b', 'abort b'])
})

test('it follows a needed store, and may write to its own', () => {
  const other = createStore(chat)
  const { state } = createStore(
    chat
      .needs({ other: chat })
      .effect(({ deps, actions }) => actions.setText(deps.other.state.room)),
    { deps: { other } },
  )
  expect(state.text).toBe('a')
  other.actions.setRoom('b')
  expect(state.text).toBe('b')
})

test('it does not follow what its actions, thunks, listeners and cleanup read', async () => {
  const ran = vi.fn()
  const { actions, settled } = createStore(
    chat
      .actions({ peek: (s) => void s.text })
      .thunks({ look: ({ state }) => state.text })
      .on(
        (own) => [own.peek, own.look.started],
        ({ state }) => state.text,
      )
      .effect(({ state, actions }) => {
        ran(state.room)
        actions.peek()
        void actions.look()
        return () => state.text
      }),
  )
  actions.setRoom('b')
  actions.setText('changed')
  await settled()
  expect(ran.mock.calls).toEqual([['a'], ['b']])
})

test('listeners hear what it does in its first run', () => {
  const { state } = createStore(
    chat
      .effect(({ actions }) => actions.setRoom('lobby'))
      .on(
        (own) => own.setRoom,
        ({ actions }) => actions.setText('moved'),
      ),
  )
  expect(state.text).toBe('moved')
})

test('it may write what it reads, until that settles', () => {
  const { state, actions, errors } = start(
    chat.effect(({ state, actions }) => actions.setRoom(state.room.slice(0, 2))),
  )
  actions.setRoom('lobby')
  expect([state.room, errors]).toEqual(['lo', []])
})

test('a throw in it or in its cleanup is reported, and it runs again', () => {
  const { state, actions, errors } = start(
    chat.effect(({ state: { room }, actions }) => {
      if (room === 'a') fail('body')
      actions.setText(room)
      return () => fail('cleanup')
    }),
  )
  actions.setRoom('b')
  actions.setRoom('c')
  expect([state.text, errors]).toEqual(['c', ['effect: body', 'effect: cleanup']])
})

test('an async effect loses its writes once it has run again, and its rejection is reported', async () => {
  const replies = { a: gate<string>(), b: gate<string>(), c: gate<string>() }
  const { state, actions, errors } = start(
    chat.effect(async ({ state, actions }) => actions.setText(await replies[state.room].opened)),
  )
  actions.setRoom('b')
  replies.b.open('from b')
  replies.a.open('from a')
  await drained()
  actions.setRoom('c')
  replies.c.fail(new Error('offline'))
  await drained()
  expect([state.text, errors]).toEqual(['from b', ['effect: offline']])
})

test('the abort of what it waits for is not reported', async () => {
  const { dispose, errors } = start(chat.effect(({ signal }) => sleep(60_000, 0, { signal })))
  dispose()
  await drained()
  expect(errors).toEqual([])
})

test('a cleanup may still write', () => {
  const { state, dispose } = createStore(chat.effect((ctx) => () => ctx.actions.setText('left')))
  dispose()
  expect(state.text).toBe('left')
})

test('a store made inside an effect is no part of what that effect follows', () => {
  const made = vi.fn(() => createStore(chat.effect(({ state }) => state.room)))
  createStore(chat.effect(made))
  made.mock.results[0]!.value.actions.setRoom('b')
  expect(made).toHaveBeenCalledTimes(1)
})
