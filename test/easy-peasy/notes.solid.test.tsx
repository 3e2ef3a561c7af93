/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { Provider, useModel, useSelector } from 'duetto/solid'
import { For } from 'solid-js'
import { expect, it, vi } from 'vitest'
import { createNotesStore } from './apps/notes/store.js'

vi.mock('easy-peasy', () => import('duetto/easy-peasy'))

it('the notes store drives a Solid view', async () => {
  localStorage.setItem(
    '[Notes][0][notes]',
    '{"data":{"items":[{"id":1,"text":"Tea","done":false}]}}',
  )
  const log = vi.fn()
  const store = createNotesStore(
    { api: { create: async (text) => ({ id: 2, text, done: false }) } },
    { log },
  )
  let runs = 0
  function Notes() {
    runs++
    const [state, actions] = useModel(store)
    const visible = useSelector(store, (s) => s.notes.visible.map((note) => note.text).join())
    return (
      <>
        <For each={state.notes.items}>
          {(note) => (
            <button onClick={() => actions.notes.toggle(note.id)}>
              {note.text} {note.done ? 'done' : 'open'}
            </button>
          )}
        </For>
        <output>
          {state.notes.open}: {visible()}
        </output>
      </>
    )
  }
  const { getByText, getByRole } = render(() => (
    <Provider provide={[store]}>
      <Notes />
    </Provider>
  ))
  await store.persist.resolveRehydration()
  const tea = getByText('Tea open')
  await store.getActions().notes.create('Milk')
  expect(getByRole('status').textContent).toBe('2: Tea,Milk')

  tea.click()
  store.getActions().view.setHideDone(true)
  expect(getByText('Tea done')).toBe(tea)
  expect(getByRole('status').textContent).toBe('1: Milk')
  expect(JSON.stringify(log.mock.calls)).toContain('@action.notes.toggle')
  expect(runs).toBe(1)
})
