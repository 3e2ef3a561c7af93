import { batch, observable } from '@legendapp/state'
import { For, useSelector } from '@legendapp/state/react'
import { emptyTable } from '../scenarios.mjs'
import { rowView, show } from './shared.jsx'

/** A row that changes places gets another observable. */
export const rendersMovedRows = true

export function mount(container, { onRender }) {
  const state = observable(emptyTable())
  const { rows } = state

  function Row({ item$ }) {
    onRender()
    const row = useSelector(item$)
    const selected = useSelector(() => state.selected.get() === row.id)
    return rowView(row, selected)
  }

  // Without `optimized`, which reuses one row's elements for another: every table here is keyed.
  const table = (
    <table>
      <tbody>
        <For each={rows} item={Row} />
      </tbody>
    </table>
  )

  return show(container, table, {
    setRows: (next) => rows.set(next),
    edit: ({ index, label }) => rows[index].label.set(label),
    editEveryTenth: (label) =>
      batch(() => {
        for (let i = 0; i < rows.peek().length; i += 10) rows[i].label.set(label)
      }),
    select: (id) => state.selected.set(id),
    swap: ({ first, second }) =>
      rows.set((now) => now.with(first, now[second]).with(second, now[first])),
    remove: ({ index, count }) => rows.splice(index, count),
    append: (added) => rows.push(...added),
  })
}
