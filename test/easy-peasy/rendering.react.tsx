import { cleanup, render } from '@testing-library/react'
import { it } from 'vitest'
import { expectSame } from './both.js'

/** `same` of both.ts, for a program that renders. */
export const same = (name, program) =>
  it(name, () =>
    expectSame(async (ep, note) => {
      await program(ep, note)
      cleanup()
    }),
  )

export const todos = (ep) => ({
  rows: [1, 2, 3].map((id) => ({ id, text: `row ${id}` })),
  other: 0,
  ids: ep.computed((s) => s.rows.map((row) => row.id)),
  byId: ep.computed((s) => (id) => s.rows.find((row) => row.id === id)),
  edit: ep.action((s, id) => void (s.rows.find((row) => row.id === id).text += '!')),
  remove: ep.action((s, id) => void (s.rows = s.rows.filter((row) => row.id !== id))),
  touch: ep.action((s) => void s.other++),
})

export function mount(ep, view, model = { todos: todos(ep) }) {
  const store = ep.createStore(model)
  const wrapper = ({ children }) => <ep.StoreProvider store={store}>{children}</ep.StoreProvider>
  return { store, actions: store.getActions().todos, ...render(view, { wrapper }) }
}
