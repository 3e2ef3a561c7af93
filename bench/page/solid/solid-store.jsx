/** @jsxImportSource solid-js */
import { createStore } from 'solid-js/store'
import { render } from 'solid-js/web'
import { emptyTable } from '../scenarios.mjs'
import { Table } from './table.jsx'

export function mount(container, { onRender }) {
  const [state, setState] = createStore(emptyTable())
  render(() => <Table state={state} onRender={onRender} />, container)
  return {
    actions: {
      setRows: (rows) => setState({ rows }),
      edit: ({ index, label }) => setState('rows', index, 'label', label),
      editEveryTenth: (label) => setState('rows', { by: 10 }, 'label', label),
      select: (id) => setState('selected', id),
      swap: ({ first, second }) =>
        setState('rows', (rows) => ({ [first]: rows[second], [second]: rows[first] })),
      remove: ({ index, count }) => setState('rows', (rows) => rows.toSpliced(index, count)),
      append: (added) => setState('rows', (rows) => [...rows, ...added]),
    },
  }
}
