import { act, render } from '@testing-library/react'
import { createScope, type ActionsOf } from 'duetto'
import { Provider, useLocalStore, useModel } from 'duetto/react'
import { StrictMode, useEffect, useLayoutEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { beforeEach, expect, test, vi } from 'vitest'
import { notesIn, rowsA } from './notes.js'
import { saved, slowStorage } from './support.js'

type Notes = ReturnType<typeof notesIn>
let actions: ActionsOf<Notes>
const expose = (given: typeof actions) => void (actions = given)

function List({ notes }: { notes: Notes }) {
  const [state, own] = useModel(notes)
  useEffect(() => expose(own), [own])
  return <p>{`${state.rows.map(({ text }) => text)} ${state.hydrated} ${state.canUndo}`}</p>
}

const app = (notes: Notes) => (
  <StrictMode>
    <Provider provide={[notes]}>
      <List notes={notes} />
    </Provider>
  </StrictMode>
)

beforeEach(() => localStorage.clear())

test('a provided model loads, undoes, validates, and saves when it unmounts', () => {
  localStorage.setItem('notes', saved(rowsA))
  const { container, unmount } = render(app(notesIn()))
  expect(container.textContent).toBe('A true false')
  act(() => ['B', 'C'].forEach((id) => actions.add(id)))
  act(() => actions.undo())
  expect(() => actions.edit(0, '')).toThrow('rows.0.text')
  expect(container.textContent).toBe('A,B true true')
  unmount()
  expect(render(app(notesIn())).container.textContent).toBe('A,B true false')
})

test('StrictMode reads a slow storage once, and an early action is kept', async () => {
  const storage = slowStorage({ notes: saved(rowsA) })
  const { container } = render(app(notesIn(storage)))
  act(() => actions.add('B'))
  expect([container.textContent, storage.requests.length]).toEqual(['B false true', 1])
  await act(() => storage.answerAll())
  expect(container.textContent).toBe('A,B true false')
})

test("a child's action on mount lands on the saved state", () => {
  localStorage.setItem('notes', saved(rowsA))
  const notes = notesIn()
  function Early() {
    const [, { add }] = useModel(notes)
    useLayoutEffect(() => add('B'), [add])
    return <List notes={notes} />
  }
  const { container } = render(
    <Provider provide={[notes]}>
      <Early />
    </Provider>,
  )
  expect(container.textContent).toBe('A,B true true')
})

test('a local store follows another tab, after StrictMode has restarted it', () => {
  const notes = notesIn()
  function Count() {
    return <p>{useLocalStore(notes)[0].rows.length}</p>
  }
  const { container } = render(<Count />, { wrapper: StrictMode })
  localStorage.setItem('notes', saved(rowsA))
  act(() => void dispatchEvent(new StorageEvent('storage', { key: 'notes' })))
  expect(container.textContent).toBe('1')
})

test('hydrated is false in HTML and in the hydrating render, even from started scopes', () => {
  const notes = notesIn()
  const page = () => (
    <Provider scope={createScope([notes])}>
      <List notes={notes} />
    </Provider>
  )
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(page())
  expect(container.textContent).toBe(' false false')
  localStorage.setItem('notes', saved(rowsA))
  const onRecoverableError = vi.fn()
  render(page(), { container, hydrate: true, onRecoverableError })
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['A true false', []])
})
