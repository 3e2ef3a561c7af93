import { createStore, model, optimistic, resource, undoable } from 'duetto'
import { range, rowsOf } from './table.mjs'

const list = model('list', (n) => ({ rows: rowsOf(n), total: 0 })).actions({
  bump: (s, id) => void s.rows[id].n++,
  remove: (s, id) => void s.rows.splice(id, 1),
  count: (s) => void s.total++,
})
const listOf = (n, plugin) => createStore(list.with(plugin), { input: n })
const refused = (actions, write) => actions.optimistically(write, Promise.reject()).catch(() => {})

const withdrawal = (write) => (n) => {
  const { actions, state } = listOf(n, optimistic())
  return async () => {
    const withdrawn = refused(actions, () => write(actions))
    for (let id = 1; id <= 10; id++) actions.bump(id)
    await withdrawn
    return state.rows[0].n * state.rows.length
  }
}

/** Workloads of keyed thunks, resources, undo and optimistic writes. */
export const serverData = {
  'thunks-keyed': (n) => {
    const store = createStore(
      model('keyed', {}).thunks({ save: async (_context, id) => await id }, { key: (id) => id }),
    )
    let saved = 0
    for (const id of range(n)) {
      store.subscribe(
        () => store.statusOf('save', id).stage,
        (stage) => (saved += stage === 'completed'),
      )
    }
    return () => Promise.all(range(n).map(store.actions.save)).then(() => saved)
  },
  'resource-answer': (n) => {
    const load = () => rowsOf(n).reverse()
    const rows = resource('rows', { initial: rowsOf(n), params: (s) => s.page, load })
    const store = createStore(model('answer', { page: undefined }).with(rows))
    return async () => {
      store.actions.setPage(1)
      await store.settled()
      return store.state.rows[0].id + 1
    }
  },
  'resource-changes': (n) => {
    const echo = resource('echo', { initial: 0, params: (s) => s.page, load: (_, page) => page })
    const store = createStore(model('changes', { page: 0 }).with(echo))
    return async () => {
      for (let page = 1; page <= n; page++) store.actions.setPage(page)
      await store.settled()
      return store.state.echo
    }
  },
  'undo-steps': (n) => {
    const { actions, state } = listOf(1, undoable({ limit: Infinity }))
    return () => {
      range(2 * n).forEach(() => actions.count())
      range(n).forEach(() => actions.undo())
      return state.total
    }
  },
  'undo-group': (n) => {
    const { actions, state } = listOf(1, undoable({ group: () => 'all', pause: Infinity }))
    return () => {
      range(n).forEach(() => actions.count())
      const { total } = state
      actions.undo()
      return total - state.total
    }
  },
  'undo-skipped': (n) => {
    const { actions, state } = listOf(n, undoable({ skip: ({ args }) => args[0] > 0 }))
    return () => {
      range(10).forEach((id) => actions.bump(id))
      actions.undo()
      return state.rows[0].n * state.rows.length
    }
  },
  'withdraw-long-list': withdrawal((actions) => actions.bump(0)),
  'withdraw-removal': withdrawal((actions) => actions.remove(20)),
  'withdraw-past-actions': (n) => {
    const { actions, state } = listOf(1, optimistic())
    return async () => {
      const withdrawn = refused(actions, actions.count)
      range(n).forEach(() => actions.count())
      await withdrawn
      return state.total
    }
  },
  'withdraw-many': (n) => {
    const { actions, state } = listOf(1, optimistic())
    return async () => {
      const withdrawn = await Promise.all(range(n).map(() => refused(actions, actions.count)))
      return withdrawn.length - state.total
    }
  },
}
