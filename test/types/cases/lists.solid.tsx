/** @jsxImportSource solid-js */
import { createStore, matches, model } from 'duetto'
import { Each } from 'duetto/solid'
import { typeOf } from '../expect.js'

const table = model('table', { rows: [{ id: 1, title: '' }], selected: 0 as number | null })
const { state } = createStore(table)

export const list = (
  <Each of={table} select={(s) => s.rows.filter((row) => row.id)} fallback="none">
    {(row) => {
      typeOf(row.title).is<string>()
      // @ts-expect-error A row is read-only.
      row.title = ''
      return <p>{row.id}</p>
    }}
  </Each>
)

export const notAList = (
  // @ts-expect-error
  <Each of={table} select={(s) => s.selected}>
    {() => null}
  </Each>
)

typeOf(matches(state, 'selected', 1)).is<boolean>()
matches(state, 'selected', null)
// @ts-expect-error
matches(state, 'selected', 'one')
// @ts-expect-error
matches(state, 'selcted', 1)
