import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

export function show(container, element, actions) {
  flushSync(() => createRoot(container).render(element))
  return { actions, flush: flushSync }
}

export const tableView = (rows, Row) => (
  <table>
    <tbody>
      {rows.map((row) => (
        <Row key={row.id} row={row} />
      ))}
    </tbody>
  </table>
)

export const rowView = (row, selected) => (
  <tr className={selected ? 'selected' : ''}>
    <td>{row.id}</td>
    <td>{row.label}</td>
  </tr>
)
