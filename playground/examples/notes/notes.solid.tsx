/** @jsxImportSource solid-js */
import { useActions, useModel } from 'duetto/solid'
import { createSignal, For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { notes, type Note } from './notes.js'

function Row(note: Note) {
  const { toggle, remove } = useActions(notes)
  return (
    <li class="line task" data-done={note.done}>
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
}

function Composer() {
  const { add } = useActions(notes)
  const [text, setText] = createSignal('')
  function submit(event: SubmitEvent) {
    event.preventDefault()
    add(Date.now(), text())
    setText('')
  }
  return (
    <form class="toolbar" onSubmit={submit}>
      <input
        aria-label="New note"
        placeholder="New note"
        value={text()}
        onInput={(e) => setText(e.currentTarget.value)}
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
      <ul class="scroller">
        <For each={state.list}>{Row}</For>
      </ul>
      <footer class="toolbar">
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
