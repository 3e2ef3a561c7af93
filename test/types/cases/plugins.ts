import {
  ValidationError,
  createStore,
  devtools,
  model,
  persist,
  plugin,
  undoable,
  validate,
  type PersistStorage,
} from 'duetto'
import { fileStorage } from 'duetto/node'
import { del, get, set } from 'idb-keyval'
import * as v from 'valibot'
import { z } from 'zod'
import { typeOf } from '../expect.js'

interface Doc {
  id: number
  text: string
}

const doc = model('doc', (id: number = 0): Doc => ({ id, text: '' }))
  .with(
    persist({
      key: (s) => {
        typeOf(s.id).is<number>()
        return `doc-${s.id}`
      },
      pick: ['text'],
      migrate: { 1: (old) => ({ text: old.body.trim() }) },
    }),
  )
  .with(undoable({ pick: ['text'], limit: 10 }))
  .with(validate(z.object({ text: z.string() })))
  .with(validate(v.object({ id: v.number() })))
  .with(devtools())
  .computed({ ready: (s) => s.hydrated && !s.canUndo })
  .thunks({ save: ({ actions }) => actions.flush() })

const store = createStore(doc)
typeOf(store.state.hydrated).is<boolean>()
typeOf(store.state.canRedo).is<boolean>()
typeOf(store.state.text).is<string>()
typeOf(store.actions.flush()).is<Promise<void>>()
typeOf(store.actions.clearSaved()).is<Promise<void>>()
typeOf(store.actions.undo()).is<void>()
typeOf(null! as keyof ReturnType<typeof store.snapshot>).is<'id' | 'text'>()

// A mounted model brings its plug-ins, and a parent can pick it.
const app = createStore(
  model('app', { title: '' })
    .mount({ doc })
    .with(undoable({ pick: ['doc'] })),
)
typeOf(app.state.doc.hydrated).is<boolean>()
app.actions.doc.redo()

// They can be made ahead, joined into one, and used in a generic factory.
const saved = persist({ key: 'any' })
const kit = plugin<{ text: string }>()
  .with(saved)
  .with(undoable({ pick: ['text'] }))
typeOf(createStore(model('note', { text: '', n: 0 }).with(kit)).state.canUndo).is<boolean>()

const box = <T>(value: T) => model('box', { value }).with(persist({ key: 'box', pick: ['value'] }))
typeOf(createStore(box(1)).state.value).is<number>()

export const storages: PersistStorage[] = [
  sessionStorage,
  fileStorage('data'),
  { getItem: get, setItem: set, removeItem: del },
]

export const messagesOf = (error: ValidationError) => error.issues.map(({ message }) => message)
typeOf(messagesOf(null!)).is<string[]>()
