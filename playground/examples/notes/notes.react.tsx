import { useActions, useModel } from 'duetto/react'
import { memo, useState, type SubmitEvent } from 'react'
import { Renders } from '../../kit/renders.react.js'
import { notes, type Note } from './notes.js'

const Row = memo(({ note }: { note: Note }) => {
  const { toggle, remove } = useActions(notes)
  return (
    <li className="line task" data-done={note.done}>
      <label>
        <input
          type="checkbox"
          checked={note.done}
          onChange={() => toggle(note)}
        />
        {note.text}
      </label>
      <button
        aria-label={`Delete ${note.text}`}
        onClick={() => remove(note)}
      >
        ×
      </button>
      <Renders />
    </li>
  )
})

function Composer() {
  const { add } = useActions(notes)
  const [text, setText] = useState('')
  function submit(event: SubmitEvent) {
    event.preventDefault()
    add(Date.now(), text)
    setText('')
  }
  return (
    <form className="toolbar" onSubmit={submit}>
      <input
        aria-label="New note"
        placeholder="New note"
        value={text}
        onChange={(e) => setText(e.currentTarget.value)}
      />
      <button>Add</button>
    </form>
  )
}

export function Notes() {
  const [state, { undo, redo }] = useModel(notes)
  return (
    <>
      <Composer />
      <ul className="scroller">
        {state.list.map((note) => (
          <Row key={note.id} note={note} />
        ))}
      </ul>
      <footer className="toolbar">
        <button disabled={!state.canUndo} onClick={() => undo()}>
          Undo
        </button>
        <button disabled={!state.canRedo} onClick={() => redo()}>
          Redo
        </button>
        <Renders />
      </footer>
    </>
  )
}
