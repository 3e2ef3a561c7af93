import { model, service } from 'duetto'

// Models that the tests of both adapters share.

export const counter = model('counter', { count: 0, other: 0, text: '' })
  .computed({ double: (s) => s.count * 2 })
  .actions({ increment: (s) => void s.count++ })

export const todos = model('todos', {
  rows: [
    { id: 1, label: 'one' },
    { id: 2, label: 'two' },
    { id: 3, label: 'three' },
  ],
  filter: '',
})
  .computed({
    byId: (s) => (id) => s.rows.find((row) => row.id === id),
    shown: (s) => s.rows.filter((row) => row.label.includes(s.filter)),
  })
  .actions({
    rename: (s, id, label) => void (s.byId(id).label = label),
    remove: (s, row) => void s.rows.splice(s.rows.indexOf(row), 1),
  })

export const Api = service('api')

export const profile = model('profile', { name: '' })
  .needs({ api: Api })
  .thunks({
    async load({ deps, signal, actions }) {
      actions.setName(await deps.api(signal))
    },
  })

/** An API whose one request is answered by hand. */
export function slowApi() {
  const request = { signal: undefined, answer: undefined }
  const api = (signal) => new Promise((answer) => Object.assign(request, { signal, answer }))
  return { api, request }
}

/** A model that counts its live effects, and the listener calls for an outer store's action. */
export function watchedModel() {
  const counts = { live: 0, heard: 0 }
  const watched = model('watched', { done: false })
    .needs({ counter })
    .thunks({
      async finish({ actions }) {
        await new Promise((resolve) => setTimeout(resolve))
        actions.setDone(true)
      },
    })
    .on(
      (_own, deps) => deps.counter.increment,
      () => void counts.heard++,
    )
    .effect(() => {
      counts.live++
      return () => counts.live--
    })
  return { watched, counts }
}
