import { StoreProvider, useStoreRehydrated } from 'easy-peasy'
import { memo, useState } from 'react'
import type { Note } from './model.js'
import { useStoreActions, useStoreState, type createNotesStore } from './store.js'

const Row = memo(({ note }: { note: Note }) => {
  const { toggle, remove } = useStoreActions((actions) => actions.notes)
  return (
    <li>
      <label>
        <input type="checkbox" checked={note.done} onChange={() => toggle(note.id)} />
        {note.text}
      </label>
      <button aria-label={`Remove ${note.text}`} onClick={() => remove(note.id)} />
    </li>
  )
})

function Notes() {
  const { visible, open } = useStoreState((state) => state.notes)
  const { hideDone, error } = useStoreState((state) => state.view)
  const create = useStoreActions((actions) => actions.notes.create)
  const setHideDone = useStoreActions((actions) => actions.view.setHideDone)
  const [text, setText] = useState('')
  if (!useStoreRehydrated()) return <p>Loading</p>
  return (
    <main>
      <input aria-label="New note" value={text} onChange={(event) => setText(event.target.value)} />
      <button onClick={() => create(text)}>Add</button>
      <button onClick={() => setHideDone(!hideDone)}>Filter</button>
      {error && <p role="alert">{error}</p>}
      <ul>
        {visible.map((note) => (
          <Row key={note.id} note={note} />
        ))}
      </ul>
      <output>{open} open</output>
    </main>
  )
}

export function App({ store }: { store: ReturnType<typeof createNotesStore> }) {
  return (
    <StoreProvider store={store}>
      <Notes />
    </StoreProvider>
  )
}
