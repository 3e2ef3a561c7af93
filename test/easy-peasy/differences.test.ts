// Each test is one deliberate difference of the migration guide, shown on both libraries.
import { differs, outcome } from './both.js'

differs(
  'a computed value is current inside an action',
  (ep, note) => {
    const add = ep.action((s) => (s.n++, note(s.twice)))
    ep.createStore({ m: { n: 1, twice: ep.computed((s) => s.n * 2), add } })
      .getActions()
      .m.add()
  },
  [[2]],
  [[4]],
)

differs(
  'a computed value does not rerun on equal inputs',
  (ep, note) => {
    const store = ep.createStore({
      a: { n: 0, add: ep.action((s) => void s.n++) },
      b: { n: 1, copy: ep.computed([(s) => s.n], () => note('run')) },
    })
    store.getState().b.copy
    store.getActions().a.add()
    store.getState().b.copy
  },
  [['run'], ['run']],
  [['run']],
)

differs(
  'a slice gets a new identity when another changes its computed value',
  (ep, note) => {
    const store = ep.createStore({
      a: { n: 0, add: ep.action((s) => void s.n++) },
      b: { copy: ep.computed([(_, store) => store.a.n], (n) => n) },
    })
    const before = store.getState()
    store.getActions().a.add()
    note(store.getState().b.copy, before.b.copy, store.getState().b === before.b)
  },
  [[1, 1, true]],
  [[1, 0, false]],
)

differs(
  'returning state from a nested action leaves the previous state alone',
  (ep, note) => {
    const store = ep.createStore({ m: { n: 0, set: ep.action((_, n) => ({ n })) } })
    const before = store.getState()
    store.getActions().m.set(1)
    note(store.getState().m.n, before.m.n)
  },
  [[1, 1]],
  [[1, 0]],
)

differs(
  'initialState and payloads are copied',
  (ep, note) => {
    const [initialState, user] = [{}, { name: 'a' }]
    const model = { user: null, set: ep.action((s, next) => void (s.user = next)) }
    const store = ep.createStore(model, { initialState })
    store.getActions().set(user)
    note(initialState, store.getState().user === user)
  },
  [[{ user: null }, true]],
  [[{}, false]],
)

differs(
  'an object in two places becomes two, and equal data is no change',
  (ep, note) => {
    const store = ep.createStore({
      rows: [{ id: 1 }],
      chosen: null,
      choose: ep.action((s) => void (s.chosen = s.rows[0])),
      load: ep.action((s, rows) => void (s.rows = rows)),
    })
    store.getActions().choose()
    const { rows, chosen } = store.getState()
    store.getActions().load([{ id: 1 }])
    note(chosen === rows[0], store.getState().rows === rows)
  },
  [[true, false]],
  [[false, true]],
)

differs(
  'a slice with computed values stays an object',
  (ep, note) => {
    const store = ep.createStore({
      m: { n: 1, twice: ep.computed((s) => s.n * 2) },
      drop: ep.action((s) => void (s.m = null)),
    })
    note(outcome(store.getActions().drop) instanceof Error, store.getState())
  },
  [[false, { m: null }]],
  [[true, { m: { n: 1, twice: 2 } }]],
)

differs(
  'changing the model brings back no deleted default',
  (ep, note) => {
    const store = ep.createStore({ byId: { a: 1 }, remove: ep.action((s) => void delete s.byId.a) })
    store.getActions().remove()
    store.addModel('more', {})
    note(store.getState().byId)
  },
  [[{ a: 1 }]],
  [[{}]],
)

differs(
  'a resolver that builds an object fires its effect only when what it read changes',
  (ep, note) => {
    const store = ep.createStore({
      n: 0,
      other: 0,
      touch: ep.action((s) => void s.other++),
      effect: ep.effectOn([(s) => [s.n]], () => note('fired')),
    })
    store.getActions().touch()
  },
  [['fired']],
  [],
)

differs(
  'a reducer works below the root',
  (ep, note) => {
    const count = ep.reducer((n = 0, { type }) => n + Number(type === 'x'))
    const store = ep.createStore({ m: { list: [], count } })
    store.dispatch({ type: 'other' })
    note(outcome(() => JSON.stringify(store.getState())) === '{"m":{"list":[],"count":0}}')
  },
  [[false]],
  [[true]],
)

differs(
  'a model that stands in two places is two slices',
  (ep, note) => {
    const counter = { n: 0, add: ep.action((s) => void s.n++) }
    const store = ep.createStore({ a: counter, b: counter })
    store.getActions().a.add()
    note(store.getState().a.n, store.getState().b.n)
  },
  [[0, 1]],
  [[1, 0]],
)

differs(
  'a computed value does not follow what is outside its inputs',
  (ep, note) => {
    let outside = 0
    const store = ep.createStore({
      a: { n: 0, add: ep.action((s) => void s.n++) },
      b: { copy: ep.computed(() => outside) },
    })
    note(store.getState().b.copy)
    outside++
    store.getActions().a.add()
    note(store.getState().b.copy)
  },
  [[0], [1]],
  [[0], [0]],
)
