import { action, createStore, StoreProvider, useStoreState } from 'easy-peasy'
import { memo } from 'react'
import { emptyTable, tableActions } from '../scenarios.mjs'
import { rowView, show, tableView } from './shared.jsx'

export function mount(container, { onRender }) {
  const actions = Object.entries(tableActions).map(([name, write]) => [name, action(write)])
  const store = createStore({ ...emptyTable(), ...Object.fromEntries(actions) })

  const Row = memo(function Row({ row }) {
    onRender()
    const selected = useStoreState((s) => s.selected === row.id)
    return rowView(row, selected)
  })

  function Table() {
    const rows = useStoreState((s) => s.rows)
    return tableView(rows, Row)
  }

  const app = (
    <StoreProvider store={store}>
      <Table />
    </StoreProvider>
  )
  return show(container, app, store.getActions())
}
