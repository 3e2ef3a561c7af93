// State that is not plain rows and records, and drafts that other code is handed.
import { inspect } from 'node:util'
import { act } from '@testing-library/react'
import { mount, same } from './rendering.react.js'

function start(ep, state, selector = (_state): unknown => null) {
  const View = () => JSON.stringify(ep.useStoreState(selector))
  const model = { ...state, run: ep.action((s, recipe) => void recipe(s)) }
  const { store, container } = mount(ep, <View />, model)
  const run = (recipe) => act(() => void store.getActions().run(recipe))
  return { store, run, text: () => container.textContent }
}

same('an array that is indexed by id keeps its holes', (ep, note) => {
  const { store, run } = start(ep, { users: [] })
  for (const id of [3, 7]) run((s) => (s.users[id] = { id }))
  note(Object.values(store.getState().users))
})

same('components follow an instance that an action changes beside other state', (ep, note) => {
  class Player {
    volume = 0
  }
  const double = ep.computed([(s) => s.player], (player) => player.volume * 2)
  const louder = ep.action((s) => ({ ...s, version: ++s.player.volume }), { immer: false })
  const state = { player: new Player(), version: 0, double, louder }
  const { store, run, text } = start(ep, state, (s) => s.player.volume + s.double)
  run((s) => (s.player.volume = ++s.version))
  note(text())
  state.player.volume = 5
  run((s) => Object.assign(s, { player: state.player, version: 5 }))
  note(text())
  act(() => void store.getActions().louder())
  note(text())
})

same('components follow a date that an action changes beside other state', (ep, note) => {
  const { run, text } = start(ep, { day: new Date(0), version: 0 }, (s) => s.day.getTime())
  run((s) => s.day.setTime(++s.version))
  note(text())
})

same('an action can freeze what it has read, as immer does', (ep, note) => {
  const freeze = (value) =>
    Object.values(Object.freeze(value)).forEach((it) => it === Object(it) && freeze(it))
  const { store, run } = start(ep, { doc: { rows: [{ n: 1 }] } })
  run((s) => {
    s.doc = { ...s.doc, title: 'a' }
    // easy-peasy's drafts refuse, and immer passes over them.
    if ('thunkStagesModel' in ep) freeze(s.doc)
    note(s.doc.rows.map((row) => row.n))
  })
  run((s) => s.doc.rows[0].n++)
  note(store.getState().doc)
})

same('Node prints the state that an action or a selector is given', (ep, note) => {
  const { run, text } = start(ep, { rows: [{ n: 1 }] }, (s) => inspect(s.rows))
  run((s) => note(inspect(s.rows[0]).includes('n: 1')))
  note(text())
})

same('an edit to getState() outlasts a change of model', (ep, note) => {
  const store = ep.createStore({ cart: { n: 1, double: ep.computed((s) => s.n * 2) } })
  store.getState().cart.n = 2
  store.addModel('more', {})
  note(store.getState().cart)
})
