import { createStore, model, optimistic, undoable } from 'duetto'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { gate } from '../support.js'

type State = { rows: { id: number; n: number }[]; cells: { n: number }[] }

const initial = (): State => ({
  rows: Array.from({ length: 12 }, (_, id) => ({ id, n: 0 })),
  cells: Array.from({ length: 12 }, () => ({ n: 0 })),
})

/** Most edit a field of their own. Some depend on another, which only a run of them can show. */
const edits = {
  row: (s, at, other) => (s.rows[at]!.n = other),
  cell: (s, at) => s.cells[at]!.n++,
  copy: (s, at, other) => (s.rows[at]!.n = s.cells[other]!.n),
  unless: (s, at, other) => s.rows[other]!.n || (s.cells[at]!.n = 5),
} satisfies Record<string, (s: State, at: number, other: number) => unknown>

const write = fc.record({
  name: fc.constantFrom(...(Object.keys(edits) as (keyof typeof edits)[])),
  at: fc.nat(11),
  other: fc.nat(11),
  /** When it fails; the latest never do. */
  turn: fc.nat(9),
})

test('many writes to fields fail in any order, and leave no trace in the state or the history', async () => {
  const app = model('app', initial).with(optimistic()).with(undoable())
  await fc.assert(
    fc.asyncProperty(fc.array(write, { minLength: 6, maxLength: 10 }), async (writes) => {
      const { actions, update, snapshot, state } = createStore(app)
      const sent = writes.map(({ name, at, other, turn }) => {
        const { opened, fail } = gate()
        const edit = (s: State) => void edits[name](s, at, other)
        const done = actions.optimistically(() => update(edit), opened).catch(() => {})
        return { edit, turn, fail, done }
      })
      let past: State[] = []
      for (let turn = 0; turn < 5; turn++) {
        const failing = sent.filter((each) => each.turn === turn)
        await Promise.all(failing.map(({ fail, done }) => (fail('no'), done)))
        past = [initial()]
        for (const { edit } of sent.filter((each) => each.turn > turn)) {
          const next = structuredClone(past[0]!)
          edit(next)
          if (JSON.stringify(next) !== JSON.stringify(past[0])) past.unshift(next)
        }
        expect(snapshot()).toEqual(past[0])
      }
      const undone = [snapshot()]
      while (state.canUndo) undone.push((actions.undo(), snapshot()))
      expect(undone).toEqual(past)
    }),
    { seed: 15, numRuns: 150 },
  )
})

test('a later total is worked out again, and a later edit by index stays with its row', async () => {
  const { actions, update, snapshot } = createStore(
    model('list', { rows: [{ id: 1, n: 0 }], total: 1 }).with(optimistic()),
  )
  const add = () => update((s) => void s.rows.unshift({ id: 2, n: 0 }))
  const done = actions.optimistically(add, Promise.reject(new Error('no')))
  update((s) => void s.rows.push({ id: 3, n: 0 }))
  update((s) => void (s.total = s.rows.length * 10))
  update((s) => void (s.rows[1]!.n = 7))
  await expect(done).rejects.toThrow('no')
  expect(snapshot()).toEqual({
    rows: [
      { id: 1, n: 7 },
      { id: 3, n: 0 },
    ],
    total: 20,
  })
})

test('a later throw of a die stays, even if the next throw repeats it', async () => {
  const { actions, update, snapshot } = createStore(
    model('game', { title: '', die: 0 }).with(optimistic()),
  )
  const throws = [3, 5, 3, 1]
  const done = actions.optimistically(() => actions.setTitle('a'), Promise.reject(new Error('no')))
  update((s) => void (s.die = throws.shift() ?? 2))
  await expect(done).rejects.toThrow('no')
  expect(snapshot()).toEqual({ title: '', die: 3 })
})

type Row = { id: number; title: string }

test.each<[string, (rows: Row[]) => unknown]>([
  ['a rename', (rows) => (rows[0]!.title = 'tentative')],
  ['an insert', (rows) => rows.push({ id: 3, title: 'tentative' })],
  ['a removal', (rows) => rows.shift()],
])('a list that was built on %s does not bring it back', async (_, edit) => {
  const rows = [
    { id: 1, title: 'a' },
    { id: 2, title: 'b' },
  ]
  const added = { id: 9, title: 'added' }
  for (const from of ['state', 'snapshot']) {
    const { actions, update, snapshot, state } = createStore(
      model('m', { rows }).with(optimistic()),
    )
    const write = () => update((s) => void edit(s.rows))
    const done = actions.optimistically(write, Promise.reject(new Error('no')))
    actions.setRows([...(from === 'state' ? state : snapshot()).rows, added])
    await expect(done).rejects.toThrow('no')
    expect(snapshot().rows).toEqual([...rows, added])
  }
})

test('a list that was built to edit a withdrawn row loses that edit, and says so', async () => {
  const onError = vi.fn()
  const list = model('m', { rows: [{ id: 1, title: 'a' }] }).with(optimistic())
  const { actions, update, snapshot } = createStore(list, { onError })
  const write = () => update((s) => void s.rows.push({ id: 2, title: 'b' }))
  const done = actions.optimistically(write, Promise.reject(new Error('no')))
  actions.setRows(snapshot().rows.map((row) => (row.id === 2 ? { ...row, title: 'c' } : row)))
  await expect(done).rejects.toThrow('no')
  expect(snapshot().rows).toEqual([{ id: 1, title: 'a' }])
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual([
    expect.stringMatching(/"setRows" was lost/),
  ])
})
