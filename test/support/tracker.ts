// Models for the tests of server data, in both frameworks.
import { createStore, derive, inject, local, model, persist, pipeline, resource } from 'duetto'

export const rows = model('rows', {}).thunks(
  { save: async (_, id: number) => id },
  { key: (id) => id },
)

export const form = model('form', {
  name: '',
  address: { city: 'Rome', zip: '', geo: null as { lat: number } | null },
  tags: [{ text: 'old' }],
})

/** A model with a resource, and the pages that it has fetched. */
export function paged() {
  const fetched: number[] = []
  const pages = model('pages', { page: 1 }).with(
    resource('text', {
      initial: '',
      params: (s) => s.page,
      load: async (_, page) => (fetched.push(page), `page ${page}`),
    }),
  )
  return { pages, fetched }
}

/** A model with an input, which logs its starts and stops. `saved` keeps its text under one key. */
export function documents() {
  const log: string[] = []
  const texts = new Map<string, string>()
  const storage = {
    getItem: (key: string) => texts.get(key) ?? null,
    setItem: (key: string, text: string) => void texts.set(key, text),
    removeItem: (key: string) => void texts.delete(key),
  }
  const doc = model('doc', (id: string) => ({ id, text: '', open: false }))
    .thunks({ wait: () => new Promise(() => {}) })
    .effect(({ state: { id }, actions }) => {
      log.push(id)
      actions.setOpen(true)
      return () => log.push(`/${id}`)
    })
  return { doc, log, saved: doc.with(persist({ key: 'doc', storage, pick: ['text'] })) }
}

/** Logic for one row, with a key's status, and a store of its own for each id. */
export function rowLogic() {
  const store = createStore(rows)
  const logic = pipeline<{ id: number }>('Row')
    .with(inject('rows', store))
    .with(
      local('doc', documents().doc, ({ props }) => `doc ${props.id}`, {
        key: ({ props }) => props.id,
      }),
    )
    .with(derive('stage', ({ rows, props }) => rows.statusOf('save', props.id).stage))
  return { store, logic }
}
