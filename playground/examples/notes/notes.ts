import { model, persist, undoable } from 'duetto'

export interface Note {
  id: number
  text: string
  done: boolean
}

const list: Note[] = [
  { id: 1, text: 'Tune to the oboe', done: true },
  { id: 2, text: 'Breathe together at bar 32', done: false },
]

export const notes = model('notes', { list })
  .actions({
    add(s, id: number, text: string) {
      if (text.trim()) s.list.push({ id, text, done: false })
    },
    // A note passed in arrives as its own draft.
    toggle(_, note: Note) {
      note.done = !note.done
    },
    remove(s, note: Note) {
      s.list = s.list.filter((other) => other !== note)
    },
  })
  .with(undoable({ limit: 50 }))
  .with(persist({ key: 'duetto.notes' }))
