import { memo } from 'react'
import { create } from 'zustand'
import { emptyTable } from '../scenarios.mjs'
import { rowView, show, tableView } from './shared.jsx'

const useTable = create((set) => {
  const change = (next) => set((s) => ({ rows: next(s.rows) }))
  return {
    ...emptyTable(),
    actions: {
      setRows: (rows) => set({ rows }),
      edit: ({ index, label }) => change((rows) => rows.with(index, { ...rows[index], label })),
      editEveryTenth: (label) =>
        change((rows) => rows.map((row, i) => (i % 10 ? row : { ...row, label }))),
      select: (selected) => set({ selected }),
      swap: ({ first, second }) =>
        change((rows) => rows.with(first, rows[second]).with(second, rows[first])),
      remove: ({ index, count }) => change((rows) => rows.toSpliced(index, count)),
      append: (added) => change((rows) => [...rows, ...added]),
    },
  }
})

export function mount(container, { onRender }) {
  const Row = memo(function Row({ row }) {
    onRender()
    const selected = useTable((s) => s.selected === row.id)
    return rowView(row, selected)
  })

  function Table() {
    const rows = useTable((s) => s.rows)
    return tableView(rows, Row)
  }

  return show(container, <Table />, useTable.getState().actions)
}
