import { useActions, useModel, useSelector } from 'duetto/react'
import { Renders } from '../../kit/renders.react.js'
import { blocks, table } from './table.js'

function Row({ index }: { index: number }) {
  const row = useSelector(table, (s) => s.rows[index])
  const { play } = useActions(table)
  return (
    <tr>
      <td>{index + 1}</td>
      <td>{row?.title}</td>
      <td>{row?.plays}</td>
      <td>
        <button tabIndex={-1} onClick={() => play(index)}>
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
    <div className="toolbar">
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
    <table className="scroller" tabIndex={0} aria-label="Plays">
      {blocks.map((block) => (
        <tbody key={block[0]}>
          {block.map((index) => (
            <Row key={index} index={index} />
          ))}
        </tbody>
      ))}
    </table>
  </>
)
