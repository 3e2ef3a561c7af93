import { batch, createScope, createStore, model, opaque, plugin, serialize, undoable } from 'duetto'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { countSurvivors } from '../../../../test/support/gc.js'

const base = model('notes', {
  rows: [] as { id: number; text: string }[],
  tags: {} as Record<string, number>,
  filter: '',
}).actions({
  add(s, id: number) {
    s.rows.push({ id, text: '' })
    s.tags[`t${id}`] = id
  },
})
const notes = base.with(undoable())

test('one action is one step, and a new action ends the redo line', () => {
  const { state, actions, snapshot } = createStore(notes)
  const flags = () => [state.canUndo, state.canRedo]
  expect(flags()).toEqual([false, false])
  batch(() => [1, 2].forEach((id) => actions.add(id)))
  actions.undo()
  expect(snapshot()).toEqual({ rows: [{ id: 1, text: '' }], tags: { t1: 1 }, filter: '' })
  expect(flags()).toEqual([true, true])
  actions.redo()
  actions.redo()
  expect([state.rows.length, ...flags()]).toEqual([2, true, false])
  actions.undo()
  actions.setFilter('x')
  expect(flags()).toEqual([true, false])
  expect(actions).not.toHaveProperty('setCanUndo')
})

test('an action that throws or changes nothing is no step; nested actions are one', () => {
  const store = createStore(notes)
  store.actions.setFilter('')
  expect(() =>
    store.update(() => {
      store.actions.add(1)
      throw new Error('no')
    }),
  ).toThrow('no')
  expect(store.state.canUndo).toBe(false)
  store.update(() => [1, 2].forEach((id) => store.actions.add(id)))
  store.actions.undo()
  expect([store.state.rows.length, store.state.canUndo]).toEqual([0, false])
})

test('subscribers hear the state and the flags together, and observers hear "undo"', () => {
  const store = createStore(notes)
  const [heard, events] = [vi.fn(), vi.fn()]
  store.subscribe(
    (s) => `${s.filter} ${s.canUndo} ${s.canRedo}`,
    (value) => heard(value),
  )
  store.observe(({ type }) => events(type))
  store.actions.setFilter('a')
  store.actions.undo()
  store.actions.undo()
  expect(heard.mock.calls.flat()).toEqual(['a true false', ' false true'])
  expect(events.mock.calls.flat()).toEqual(['setFilter', 'undo'])
})

test('keys outside pick make no step, and are not undone', () => {
  const { state, actions } = createStore(base.with(undoable({ pick: ['rows'] })))
  actions.add(1)
  actions.setFilter('kept')
  actions.undo()
  actions.setFilter('still kept')
  expect(state).toMatchObject({ rows: [], tags: { t1: 1 }, canUndo: false, canRedo: true })
})

test('rows keep their identity through undo and redo', () => {
  const store = createStore(notes)
  for (const id of [1, 2]) store.actions.add(id)
  const [first, second] = store.state.rows
  store.update((s) => void (s.rows.reverse()[0]!.text = 'edited'))
  store.actions.undo()
  expect(store.state.rows[0]).toBe(first)
  expect(store.state.rows[1]).toBe(second)
  expect(second!.text).toBe('')
})

test('an undo that a check refuses leaves the history as it was', () => {
  let locked = false
  const { state, actions } = createStore(
    notes.check(() => {
      if (locked) throw new Error('locked')
    }),
  )
  actions.setFilter('a')
  locked = true
  expect(() => actions.undo()).toThrow('locked')
  locked = false
  actions.setFilter('b')
  actions.undo()
  actions.undo()
  expect([state.filter, state.canUndo]).toEqual(['', false])
})

test('a load is no step, and no undo reaches behind it', () => {
  const loader = plugin<{ filter: string }>().setup('loader', (host) => ({
    actions: { fetch: (filter: string) => host.load((s) => void (s.filter = filter)) },
  }))
  const { state, actions } = createStore(notes.with(loader))
  actions.setFilter('typed')
  actions.fetch('loaded')
  actions.undo()
  expect([state.filter, state.canUndo]).toEqual(['loaded', false])
})

test("each mount has its own history, which counts a parent's actions too", () => {
  const app = model('app', {})
    .mount({ left: notes, right: notes })
    .actions({ fill: (s) => void (s.left.filter = s.right.filter = 'both') })
  const { state, actions } = createScope([app]).get(app)
  actions.fill()
  actions.left.add(1)
  actions.right.undo()
  expect(state).toMatchObject({
    left: { filter: 'both', canUndo: true },
    right: { filter: '', canUndo: false },
  })
})

test('a parent undoes what is mounted in it', () => {
  const { state, actions } = createStore(
    model('app', {})
      .mount({ notes: base.computed({ size: (s) => s.rows.length }) })
      .with(undoable()),
  )
  actions.notes.add(1)
  actions.undo()
  expect(state.notes.size).toBe(0)
  actions.redo()
  expect(state.notes.size).toBe(1)
})

test('limit bounds the steps, and what older ones held is freed', async () => {
  const store = createStore(model('big', { data: opaque([0]) }).with(undoable({ limit: 5 })))
  const references = Array.from({ length: 200 }, (_, index) => {
    const data = opaque([index])
    store.actions.setData(data)
    return new WeakRef(data)
  })
  expect(await countSurvivors(references)).toBe(6)
  while (store.state.canUndo) store.actions.undo()
  expect(store.state.data).toEqual([194])
})

test.each([{ limit: -1 }, { limit: NaN }, { pick: 'rows' }])('%o is refused', (options) => {
  expect(() => createStore(base.with(undoable(options as never)))).toThrow('[notes] undoable()')
})

test('random edits, undos and redos give the exact earlier states, key order included', () => {
  const key = fc.constantFrom('a', 'b', 'id', 'constructor')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, undefined, new Date(0)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { noNullPrototype: true }),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 2 }).map((pairs) => new Map(pairs)),
      fc.array(key).map((members) => new Set(members)),
    ),
  }))
  const step = fc.oneof(fc.constantFrom('undo', 'redo'), fc.tuple(key, value), fc.tuple(key))
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const store = createStore(model('any', {} as Record<string, unknown>).with(undoable()))
      const show = () =>
        serialize(Object.entries(store.snapshot()).sort(([a], [b]) => a.localeCompare(b)))
      const line = [show()]
      let at = 0
      for (const each of steps) {
        if (typeof each === 'string') {
          store.actions[each]()
          at = each === 'undo' ? Math.max(0, at - 1) : Math.min(line.length - 1, at + 1)
        } else {
          const before = store.snapshot()
          store.update((s) => void (each.length === 2 ? (s[each[0]] = each[1]) : delete s[each[0]]))
          if (store.snapshot() !== before) line.splice(++at, Infinity, show())
        }
        expect(show()).toBe(line[at])
      }
    }),
    { seed: 8, numRuns: 300 },
  )
})
