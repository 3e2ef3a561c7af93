import { createStore, model, reconcile } from 'duetto'

const rows = ['one', 'two', 'three'].map((label, index) => ({ id: index + 1, label }))

export const store = createStore(
  model('list', { rows }).actions({
    rename: (_s, row: { label: string }, label: string) => void (row.label = label),
    sort: (s) => void s.rows.sort((a, b) => b.id - a.id),
    filter: (s) => void (s.rows = s.rows.filter((row) => row.id > 1)),
    push: (s) => void s.rows.push({ id: 4, label: 'four' }),
    reconcile: (s) =>
      void reconcile(s.rows, [
        { id: 3, label: 'drei' },
        { id: 2, label: 'tw--o' },
        { id: 5, label: 'five' },
      ]),
  }),
)

Object.assign(window, { store })
