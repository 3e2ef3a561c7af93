import { createStore, model } from 'duetto'

export const range = (n) => Array.from({ length: n }, (_, index) => index)
export const rowsOf = (n) => range(n).map((id) => ({ id, n: 1, group: id % 7 }))

export const table = model('table', (n) => ({ rows: rowsOf(n), total: 0, byId: {} })).computed({
  sum: (s) => s.rows.reduce((sum, row) => sum + row.n, 0),
  labels: (s) => s.rows.map((row) => ({ n: row.n })),
  index: (s) => Object.fromEntries(s.rows.map((row) => [row.id, row])),
  cell: (s) => (column, index) => s.rows[index][column],
})

export const tableOf = (n) => createStore(table, { input: n })

/** What one of many readers takes from the state. Each gives 1. */
export const reads = {
  'computed-list': (s, id) => s.labels[id].n,
  'computed-record': (s, id) => s.index[id].n,
  'list-entry': (s, id) => s.rows[id].n,
  'look-up': (s, id) => s.cell('n', id),
}

export const sumOfCells = (s, n) => range(n).reduce((sum, id) => sum + s.cell('n', id), 0)

export const mapValues = (record, convert) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]))
