import { createStore } from 'duetto'
import { useSelector } from 'duetto/react'
import { memo } from 'react'
import { table } from '../models.mjs'
import { rowView, show, tableView } from './shared.jsx'

export function mount(container, { onRender }) {
  const store = createStore(table)

  const Row = memo(function Row({ row }) {
    onRender()
    const selected = useSelector(store, (s) => s.selected === row.id)
    return rowView(row, selected)
  })

  function Table() {
    const rows = useSelector(store, (s) => s.rows)
    return tableView(rows, Row)
  }

  return show(container, <Table />, store.actions)
}
