import { model, optimistic, resource, undoable } from 'duetto'
import { Server, type Issue, type Network } from './server.js'

export const tracker = model('tracker', {
  text: '',
  page: 1,
  draft: { id: 0, title: '' },
  network: 'Quick' as Network,
})
  .needs({ server: Server })
  .with(
    resource('list', {
      initial: { rows: [] as Issue[], pages: 1 },
      params: ({ text, page }) => ({ text, page }),
      load: ({ deps, state, signal }, query) =>
        deps.server.list(query, state.network, signal),
      debounce: 250,
    }),
  )
  .actions({
    search: (_, text: string) => ({ text, page: 1 }),
    retitle(s, id: number, title: string) {
      const row = s.list.rows.find((issue) => issue.id === id)
      if (row) row.title = title
    },
  })
  .with(optimistic())
  .thunks(
    {
      rename(
        { actions, deps, state, signal, reset },
        id: number,
        title: string,
      ) {
        reset('draft')
        // If the server refuses, this write alone is taken back.
        return actions.optimistically(
          () => actions.retitle(id, title),
          deps.server.rename({ id, title }, state.network, signal),
        )
      },
    },
    // Each row has a status of its own.
    { key: (id) => id },
  )
  .with(
    undoable({
      pick: ['text', 'page'],
      // A burst of typing is one step.
      group: ({ type }) => (type === 'search' ? type : undefined),
    }),
  )
