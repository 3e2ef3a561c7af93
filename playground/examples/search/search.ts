import { model } from 'duetto'
import { duets, Library } from './library.js'

export const search = model('search', { query: '', found: duets })
  .needs({ library: Library })
  .thunks(
    {
      async find({ deps, actions, signal }, query: string) {
        actions.setFound(await deps.library.find(query, signal))
      },
    },
    // A new call aborts the last, and drops its late writes.
    { concurrency: 'latest' },
  )
  .on(
    (own) => own.setQuery,
    ({ state, actions }) => actions.find(state.query),
  )
