import { model, persist, undoable, validate, type PersistStorage } from 'duetto'
import { z } from 'zod'

/** The model that the React and the Solid tests both provide. */
export const notesIn = (storage?: PersistStorage) =>
  model('notes', { rows: [] as { id: string; text: string }[] })
    .actions({
      add: (s, id: string) => void s.rows.push({ id, text: id }),
      edit: (s, index: number, text: string) => void (s.rows[index]!.text = text),
    })
    .with(persist({ key: 'notes', storage }))
    .with(undoable())
    .with(validate(z.object({ rows: z.array(z.object({ text: z.string().min(1) })) })))

export const rowsA = { rows: [{ id: 'A', text: 'A' }] }
