import { createStore, model, persist, undoable, validate } from 'duetto'

const note = model('note', { text: '' }).computed({ size: (s) => s.text.length })

// error: "txet"
note.with(persist({ key: 'note', pick: ['txet'] }))
// error: "size"
note.with(persist({ key: 'note', omit: ['size'] }))
// error: "txet"
note.with(undoable({ pick: ['txet'] }))
// error: 'key' is missing
note.with(persist({}))
// error: '~standard'
note.with(validate({}))

const store = createStore(note.with(persist({ key: 'note' })))
// error: 'setHydrated' does not exist
store.actions.setHydrated(true)
// error: read-only
store.state.hydrated = true
