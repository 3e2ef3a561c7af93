/** @jsxImportSource solid-js */
import { createSelector, For } from 'solid-js'

export function Table(props) {
  const { state, onRender } = props
  const isSelected = createSelector(() => state.selected)
  return (
    <table>
      <tbody>
        <For each={state.rows}>
          {(row) => {
            onRender()
            return (
              <tr class={isSelected(row.id) ? 'selected' : ''}>
                <td>{row.id}</td>
                <td>{row.label}</td>
              </tr>
            )
          }}
        </For>
      </tbody>
    </table>
  )
}
