import { model, optimistic, plugin, undoable } from 'duetto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { row, send, start, type Row } from './optimistic-support.js'

type State = { rows: Row[]; log: string[]; tags: Record<string, number>; count: number }
type Edit = { name: keyof typeof edits; id: string; value: number }

const initial = (): State => ({ rows: [row('a'), row('b')], log: [], tags: {}, count: 0 })
const rowsOf = (s: State, id: string) => s.rows.filter((each) => each.id === id)

/** Each runs on a draft and on plain data alike. `fresh` gives an id that is never given again. */
const edits = {
  like: (s, id) => rowsOf(s, id).forEach((each) => each.likes++),
  rename: (s, id, value) => rowsOf(s, id).forEach((each) => (each.title = `${value}`)),
  add: (s, id) => rowsOf(s, id).length || s.rows.push(row(id)),
  addRandom: (s, _id, _value, fresh) => s.rows.push(row(fresh())),
  prependRandom: (s, _id, _value, fresh) => s.rows.unshift(row(fresh())),
  addCounted: (s, _id, _value, fresh) => [s.rows.push(row(fresh())), s.count++],
  remove: (s, id) => (s.rows = s.rows.filter((each) => each.id !== id)),
  log: (s, id) => s.log.push(id),
  tag: (s, id, value) => (s.tags[id] = (s.tags[id] ?? 0) + value),
  untag: (s, id) => delete s.tags[id],
  double: (s) => (s.count = s.count * 2 + 1),
} satisfies Record<string, (s: State, id: string, value: number, fresh: () => string) => unknown>

type Happening =
  | { kind: 'edit'; edit: Edit; made: string; failed?: boolean }
  | { kind: 'load'; rows: Row[] }
  | { kind: 'undo' | 'redo'; of: Happening | undefined }

/** The plain model: all that happened, but for the failed writes, with a history of whole copies. */
function play(happenings: Happening[]) {
  let state = initial()
  let history = { undo: [], redo: [] } as Record<string, { by: Happening; state: State }[]>
  const at = (each: Happening) => happenings.indexOf(each)
  for (const each of happenings) {
    const before = state
    state = structuredClone(before)
    const changed = () => JSON.stringify(state) !== JSON.stringify(before)
    if (each.kind === 'load') {
      state.rows = structuredClone(each.rows)
      if (changed()) history = { undo: [], redo: [] }
    } else if (each.kind === 'edit') {
      if (each.failed) continue
      edits[each.edit.name](state, each.edit.id, each.edit.value, () => each.made)
      if (changed()) history = { undo: [...history.undo!, { by: each, state: before }], redo: [] }
    } else {
      // To undo a write that then fails must not cost the user an earlier step.
      const step = history[each.kind]!.at(-1)
      if (!step || !each.of) continue
      if (each.kind === 'undo' ? at(step.by) < at(each.of) : step.by !== each.of) continue
      state = history[each.kind]!.pop()!.state
      history[each.kind === 'undo' ? 'redo' : 'undo']!.push({ by: each.of, state: before })
    }
  }
  return { state, undo: history.undo!.at(-1)?.by, redo: history.redo!.at(-1)?.by }
}

const id = fc.constantFrom('a', 'b', 'c')
const edit = fc.record({
  name: fc.constantFrom(...(Object.keys(edits) as Edit['name'][])),
  id,
  value: fc.nat(2),
})
const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ do: fc.constantFrom('act', 'send'), edit }) },
  {
    weight: 4,
    arbitrary: fc.record({ do: fc.constantFrom('fail', 'fail', 'confirm'), which: fc.nat() }),
  },
  { weight: 3, arbitrary: fc.record({ do: fc.constantFrom('undo', 'undo', 'redo') }) },
  fc.record({ do: fc.constant('load'), ids: fc.uniqueArray(id), likes: fc.nat(1) }),
)

const app = model('app', initial)
  .with(optimistic())
  .with(undoable())
  .with(
    plugin<State>().setup('loader', (host) => ({
      actions: { fetch: (rows: Row[]) => host.load((s) => void (s.rows = rows)) },
    })),
  )

test('the state is always that of a plain model in which the failed writes never happened', async () => {
  let withdrawals = 0
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
      const { actions, state, snapshot, update } = start(app).store
      const happenings: Happening[] = []
      const pending: (ReturnType<typeof send> & { happening: Happening })[] = []
      let ids = 0
      for (const each of steps) {
        if ('edit' in each) {
          const happening: Happening = { kind: 'edit', edit: each.edit, made: `new ${ids + 1}` }
          const { name, id, value } = each.edit
          const write = () => update((s) => void edits[name](s, id, value, () => `new ${++ids}`))
          happenings.push(happening)
          if (each.do === 'act') write()
          else pending.push({ ...send(actions, write), happening })
        } else if ('which' in each) {
          const [write] = pending.splice(each.which % (pending.length || 1), 1)
          await write?.[each.do]()
          if (write && each.do === 'fail') {
            Object.assign(write.happening, { failed: true })
            withdrawals++
          }
        } else if (each.do === 'load') {
          const rows = each.ids.map((key) => row(key, key, each.likes))
          happenings.push({ kind: 'load', rows })
          actions.fetch(rows)
        } else {
          happenings.push({ kind: each.do, of: play(happenings)[each.do] })
          actions[each.do]()
        }
        const plain = play(happenings)
        expect(snapshot()).toEqual(plain.state)
        expect([state.canUndo, state.canRedo]).toEqual([!!plain.undo, !!plain.redo])
      }
    }),
    { seed: 15, numRuns: 400 },
  )
  expect(withdrawals).toBeGreaterThan(200)
})
