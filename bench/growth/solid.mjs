import { derive, inject, pipeline } from 'duetto'
import { component, render, useModel, useSelector } from 'duetto/solid'
import { createComponent, createMemo, createRoot } from 'solid-js'
import { mapValues, range, reads, sumOfCells, tableOf } from './table.mjs'

/** Mounts components that each give an accessor of a number, edits a row, unmounts, and gives the sum. */
const page =
  (define, count = (n) => n) =>
  (n) => {
    const store = tableOf(n)
    const Row = define(store, n)
    return () => {
      const [rows, dispose] = createRoot((stop) => [
        range(count(n)).map((id) => createComponent(Row, { id })),
        stop,
      ])
      const mounted = rows.reduce((sum, row) => sum + row(), 0)
      store.update((s) => void s.rows[0].n++)
      dispose()
      return mounted
    }
  }

function useRead(store, read) {
  const [state] = useModel(store)
  return createMemo(() => read(state))
}

export const workloads = {
  ...mapValues(reads, (read) =>
    page((store) => (props) => useRead(store, (s) => read(s, props.id))),
  ),
  'look-ups-alike': page(
    (store, n) => () => useRead(store, (s) => sumOfCells(s, n)),
    () => 1,
  ),
  selector: page((store) => (props) => useSelector(store, (s) => s.index[props.id].n)),
  pipeline: page((store) =>
    component(
      pipeline('Row')
        .with(inject('table', store))
        .with(derive('label', ({ table, props }) => table.state.labels[props.id])),
    ).with(render((args) => createMemo(() => args.label.n))),
  ),
}
