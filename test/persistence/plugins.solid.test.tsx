/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import type { ActionsOf } from 'duetto'
import { Provider, useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { beforeEach, expect, test } from 'vitest'
import { flush } from '../support/solid.js'
import { notesIn, rowsA } from './notes.js'
import { saved, slowStorage } from './support.js'

function show(notes = notesIn(), early?: string) {
  let actions!: ActionsOf<typeof notes>
  function List() {
    const [state, own] = useModel(notes)
    actions = own
    if (early) own.add(early)
    return (
      <p>
        <For each={state.rows}>{(row) => <b>{row.text}</b>}</For>
        {` ${state.hydrated} ${state.canUndo}`}
      </p>
    )
  }
  const { container, unmount } = render(() => (
    <Provider provide={[notes]}>
      <List />
    </Provider>
  ))
  const text = () => (flush(), container.textContent)
  flush()
  return { actions, container, text, unmount }
}

beforeEach(() => localStorage.clear())

test('a provided model loads, undoes, validates, and saves when it unmounts', () => {
  localStorage.setItem('notes', saved(rowsA))
  const { actions, text, unmount } = show()
  expect(text()).toBe('A true false')
  for (const id of 'BC') actions.add(id)
  actions.undo()
  expect(() => actions.edit(0, '')).toThrow('rows.0.text')
  expect(text()).toBe('AB true true')
  unmount()
  expect(show().text()).toBe('AB true false')
})

test('an action from before the store starts lands on slowly loaded state', async () => {
  const storage = slowStorage({ notes: saved(rowsA) })
  const { text } = show(notesIn(storage), 'B')
  expect(text()).toBe('B false true')
  await storage.answerAll()
  expect(text()).toBe('AB true false')
})

test("an undo and another tab's edit keep the row's DOM node", () => {
  localStorage.setItem('notes', saved(rowsA))
  const { actions, container, text } = show()
  const node = container.querySelector('b')
  actions.edit(0, 'mine')
  expect(text()).toBe('mine true true')
  actions.undo()
  expect(text()).toBe('A true false')
  localStorage.setItem('notes', saved({ rows: [{ id: 'A', text: 'theirs' }] }))
  dispatchEvent(new StorageEvent('storage', { key: 'notes' }))
  expect(text()).toBe('theirs true false')
  expect(container.querySelector('b')).toBe(node)
})
