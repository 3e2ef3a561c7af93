import { action, actionOn, computed, persist, thunk } from 'easy-peasy'
import type { Action, ActionOn, Computed, Thunk } from 'easy-peasy'

export interface Note {
  id: number
  text: string
  done: boolean
}

export interface Injections {
  api: { create(text: string): Promise<Note> }
}

export interface NotesModel {
  items: Note[]
  open: Computed<NotesModel, number>
  visible: Computed<NotesModel, Note[], StoreModel>
  added: Action<NotesModel, Note>
  toggle: Action<NotesModel, number>
  remove: Action<NotesModel, number>
  create: Thunk<NotesModel, string, Injections, StoreModel, Promise<void>>
}

export interface ViewModel {
  hideDone: boolean
  error: string | null
  setHideDone: Action<ViewModel, boolean>
  onCreateEnded: ActionOn<ViewModel, StoreModel>
}

export interface StoreModel {
  notes: NotesModel
  view: ViewModel
}

const notes: NotesModel = {
  items: [],
  open: computed((state) => state.items.filter((note) => !note.done).length),
  visible: computed(
    [(state) => state.items, (_state, storeState) => storeState.view.hideDone],
    (items, hideDone) => items.filter((note) => !(hideDone && note.done)),
  ),
  added: action((state, note) => {
    state.items.push(note)
  }),
  toggle: action((state, id) => {
    const note = state.items.find((each) => each.id === id)
    if (note) note.done = !note.done
  }),
  remove: action((state, id) => {
    state.items = state.items.filter((note) => note.id !== id)
  }),
  create: thunk(async (actions, text, { injections, fail }) => {
    try {
      actions.added(await injections.api.create(text))
    } catch (error) {
      fail(error)
    }
  }),
}

const view: ViewModel = {
  hideDone: false,
  error: null,
  setHideDone: action((state, hideDone) => {
    state.hideDone = hideDone
  }),
  onCreateEnded: actionOn(
    (_actions, { notes }) => [notes.create.successType, notes.create.failType],
    (state, target) => {
      state.error = target.error ? target.error.message : null
    },
  ),
}

export const model: StoreModel = { notes: persist(notes, { storage: 'localStorage' }), view }
