// The floor: no store, and a direct call to the one row's setter. What is left is React's own work.
import { useState } from 'react'
import { rowView, show } from '../react/shared.jsx'
import { groupedView } from './groups.jsx'

export function mount(container, { onRender, groupSize }) {
  const setters = []
  let rows, setRows

  function Row({ index }) {
    onRender()
    const [row, setRow] = useState(rows[index])
    setters[index] = setRow
    return rowView(row)
  }

  function Table() {
    ;[rows, setRows] = useState([])
    return groupedView(rows.length, Row, groupSize)
  }

  return show(container, <Table />, {
    setRows: (next) => setRows(next),
    edit: ({ index, label }) => setters[index]((row) => ({ ...row, label })),
  })
}
