import { createStore, matches } from 'duetto'
import { Each, useSelector } from 'duetto/react'
import { Fragment } from 'react'
import { table } from '../models.mjs'
import { rowView, show } from './shared.jsx'

export function mount(container, { onRender, Provider = Fragment }) {
  const store = createStore(table)

  function Row({ row }) {
    onRender()
    const selected = useSelector(store, (s) => matches(s, 'selected', row.id))
    return rowView(row, selected)
  }

  const page = (
    <Provider>
      <table>
        <tbody>
          <Each of={store} select={(s) => s.rows}>
            {(row) => <Row row={row} />}
          </Each>
        </tbody>
      </table>
    </Provider>
  )

  return show(container, page, store.actions)
}
