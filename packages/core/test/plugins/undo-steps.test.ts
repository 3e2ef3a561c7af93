import { createStore, model, optimistic, undoable } from 'duetto'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { issues, row, send, start } from './optimistic-support.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const form = model('form', { title: '', body: '', cursor: 0 }).actions({
  type: (s, field: 'title' | 'body', text: string) => void (s[field] += text),
  receive: (s, body: string) => void (s.body = body),
})

function editor(pause?: number) {
  const store = createStore(
    form.with(
      undoable({
        pick: ['title', 'body'],
        group: ({ type, args }) => (type === 'type' ? args[0] : undefined),
        skip: ({ type }) => type === 'receive',
        pause,
      }),
    ),
  )
  const { state, actions } = store
  /** Undoes everything, and lists the states on the way. */
  function steps() {
    const seen: string[] = []
    while (state.canUndo) {
      actions.undo()
      seen.push(`${state.title}|${state.body}`)
    }
    return seen
  }
  return { state, actions, steps }
}

describe('group', () => {
  test('actions with one key are one step, which redo brings back whole', () => {
    const { state, actions, steps } = editor()
    for (const letter of 'abc') {
      actions.type('title', letter)
      actions.setCursor((cursor) => cursor + 1)
    }
    for (const letter of 'xy') actions.type('body', letter)
    actions.setTitle('1')
    actions.setTitle('2')
    expect(steps()).toEqual(['1|xy', 'abc|xy', 'abc|', '|'])
    actions.redo()
    expect(state.title).toBe('abc')
  })

  test.each([undefined, 50])('only a pause longer than %s ends the step', (pause) => {
    const { actions, steps } = editor(pause)
    for (const extra of [0, 0, 1, 0]) {
      actions.type('title', 'a')
      vi.advanceTimersByTime((pause ?? 1000) + extra)
    }
    expect(steps()).toEqual(['aaa|', '|'])
  })

  test('endStep ends it, and so do undo and redo', () => {
    const { actions, steps } = editor()
    actions.type('title', 'a')
    actions.undo.endStep()
    actions.type('title', 'b')
    actions.undo()
    actions.redo()
    actions.type('title', 'c')
    expect(steps()).toEqual(['ab|', 'a|', '|'])
  })
})

describe('skip', () => {
  const shared = issues
    .actions({ theirs: (s, edit: (rows: typeof s.rows) => unknown) => void edit(s.rows) })
    .with(undoable({ skip: ({ type }) => type === 'theirs' }))

  test('the action is no step, leaves redo alone, and survives both ways', () => {
    const { state, actions, snapshot } = createStore(shared)
    actions.rename('a', 'A')
    actions.add('c')
    actions.theirs((rows) => rows[0]!.likes++)
    actions.undo()
    actions.theirs((rows) => rows.unshift(row('z')))
    actions.undo()
    expect([snapshot().rows, state.canUndo]).toEqual([
      [row('z'), row('a', 'a', 1), row('b')],
      false,
    ])
    actions.theirs((rows) => rows.pop())
    actions.redo()
    actions.redo()
    expect(snapshot().rows).toEqual([row('z'), row('a', 'A', 1), row('c')])
  })

  test('it wins a conflict with every step, even by a value that one of them had', () => {
    const { actions, steps } = editor()
    actions.setBody('1')
    actions.setBody('2')
    actions.receive('1')
    expect(steps()).toEqual(['|1', '|1'])
  })

  test('it does not end a group', () => {
    const { actions, steps } = editor()
    actions.type('title', 'a')
    actions.receive('theirs')
    actions.type('title', 'b')
    expect(steps()).toEqual(['|theirs'])
  })

  test('groups and skipped changes outlast a withdrawal', async () => {
    const { state, actions } = createStore(
      form
        .with(undoable({ group: ({ args }) => args[0], skip: ({ type }) => type === 'receive' }))
        .with(optimistic()),
    )
    const write = send(actions, () => actions.type('title', '?'))
    actions.type('title', 'a')
    actions.receive('theirs')
    actions.type('title', 'b')
    await write.fail()
    expect(state.title).toBe('ab')
    actions.undo()
    expect(state).toMatchObject({ title: '', body: 'theirs', canUndo: false })
  })
})

test('clear forgets all history in one notification, from a thunk of a mounted model too', async () => {
  const inner = form.with(undoable()).thunks({ signOut: ({ actions }) => actions.undo.clear() })
  const store = createStore(model('app', {}).mount({ inner }))
  const { actions } = store
  for (const title of 'ab') actions.inner.setTitle(title)
  actions.inner.undo()
  const heard = vi.fn()
  store.subscribe(({ inner: s }) => `${s.title} ${s.canUndo} ${s.canRedo}`, heard)
  await actions.inner.signOut()
  expect(heard.mock.calls).toEqual([['a false false', 'a true true']])
})

test('an option that throws is reported, and the action is a step', () => {
  const { store, errors } = start(form.with(undoable({ skip: () => JSON.parse('') })))
  store.actions.setTitle('a')
  store.actions.undo()
  expect([store.state.title, errors]).toEqual(['', [expect.any(SyntaxError)]])
})

test('a picked key that the state lacks at first is undone once it is there', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const list = model('list', {} as { selected?: number })
  const store = createStore(list.with(undoable({ pick: ['selected'] })))
  warn.mockRestore()
  store.update(() => ({ selected: 1 }))
  store.actions.undo()
  expect(store.snapshot()).toEqual({})
})

test.each([
  [{ pick: ['titel'] }, /^\[form\] undoable\(\) has "titel" in pick.*Write "title"/],
  [{ group: 'type' }, /bad option/],
  [{ skip: true }, /bad option/],
  [{ pause: -1 }, /bad option/],
])('%j is refused', (options, message) => {
  expect(() => createStore(form.with(undoable(options as never)))).toThrow(message)
})
