/** @jsxImportSource solid-js */
import { useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { Renders } from '../../kit/renders.solid.js'
import { blocks, table } from './table.js'

function Row(index: number) {
  const [state, { play }] = useModel(table)
  return (
    <tr>
      <td>{index + 1}</td>
      <td>{state.rows[index]?.title}</td>
      <td>{state.rows[index]?.plays}</td>
      <td>
        <button tabindex="-1" onClick={() => play(index)}>
          Play
        </button>
        <Renders />
      </td>
    </tr>
  )
}

function Toolbar() {
  const [state, { play, playEvery }] = useModel(table)
  return (
    <div class="toolbar">
      <button onClick={() => play(2)}>Play no. 3</button>
      <button onClick={() => playEvery(10)}>Every tenth</button>
      <output>{state.total} played</output>
      <Renders />
    </div>
  )
}

export const Table = () => (
  <>
    <Toolbar />
    <table class="scroller" tabindex="0" aria-label="Plays">
      <For each={blocks}>
        {(block) => (
          <tbody>
            <For each={block}>{Row}</For>
          </tbody>
        )}
      </For>
    </table>
  </>
)
