// Built twice: as it is, and with `easy-peasy` aliased to `duetto/easy-peasy`.
import { action, createStore, StoreProvider, useStoreState } from 'easy-peasy'
import { rowView, show, tableView } from '../react/shared.jsx'
import { tableActions } from '../scenarios.mjs'
import { groupedView } from './groups.jsx'

export function mount(container, { onRender, groupSize, passesRows }) {
  const store = createStore({
    rows: [],
    setRows: action(tableActions.setRows),
    edit: action(tableActions.edit),
  })

  function Row({ index }) {
    onRender()
    return rowView(useStoreState((s) => s.rows[index]))
  }

  function Table() {
    const count = useStoreState((s) => s.rows.length)
    return groupedView(count, Row, groupSize)
  }

  function PassedRow({ row }) {
    onRender()
    return rowView(row)
  }

  function List() {
    const rows = useStoreState((s) => s.rows)
    return tableView(rows, PassedRow)
  }

  const app = <StoreProvider store={store}>{passesRows ? <List /> : <Table />}</StoreProvider>
  return show(container, app, store.getActions())
}
