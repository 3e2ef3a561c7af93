import { derive, inject, pipeline } from 'duetto'
import { component, render, useModel, useSelector } from 'duetto/react'
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { mapValues, range, reads, sumOfCells, tableOf } from './table.mjs'

/** Mounts components that each pass a number to `add`, edits a row, unmounts, and gives the sum. */
const page =
  (define, count = (n) => n) =>
  (n) => {
    const store = tableOf(n)
    let sum = 0
    const Row = define(store, (value) => void (sum += value), n)
    return () => {
      const root = createRoot(document.createElement('div'))
      const rows = range(count(n)).map((id) => createElement(Row, { id, key: id }))
      // Without a parent element, React itself searches all later siblings for each row's place.
      flushSync(() => root.render(createElement('div', null, rows)))
      const mounted = sum
      flushSync(() => store.update((s) => void s.rows[0].n++))
      root.unmount()
      return mounted
    }
  }

export const workloads = {
  ...mapValues(reads, (read) =>
    page((store, add) => (props) => add(read(useModel(store)[0], props.id))),
  ),
  'look-ups-alike': page(
    (store, add, n) => () => add(sumOfCells(useModel(store)[0], n)),
    () => 1,
  ),
  selector: page((store, add) => (props) => add(useSelector(store, (s) => s.index[props.id]).n)),
  pipeline: page((store, add) =>
    component(
      pipeline('Row')
        .with(inject('table', store))
        .with(derive('label', ({ table, props }) => table.state.labels[props.id])),
    ).with(render(({ label }) => add(label.n))),
  ),
}
