import { action, computed, observable } from 'mobx'
import { observer } from 'mobx-react-lite'
import { useMemo } from 'react'
import { emptyTable, tableActions } from '../scenarios.mjs'
import { rowView, show, tableView } from './shared.jsx'

export function mount(container, { onRender }) {
  const state = observable(emptyTable())
  const actions = Object.entries(tableActions).map(([name, write]) => [
    name,
    action((payload) => write(state, payload)),
  ])

  const Row = observer(function Row({ row }) {
    onRender()
    // Without a computed value, every row would render again on a selection.
    const selected = useMemo(() => computed(() => state.selected === row.id), [row])
    return rowView(row, selected.get())
  })

  const Table = observer(function Table() {
    return tableView(state.rows, Row)
  })

  return show(container, <Table />, Object.fromEntries(actions))
}
