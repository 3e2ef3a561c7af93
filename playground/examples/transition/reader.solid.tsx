/** @jsxImportSource solid-js */
import { useModel } from 'duetto/solid'
import { Renders } from '../../kit/renders.solid.js'
import { notes, reader } from './reader.js'

export function Reader() {
  const [state, { applaud }] = useModel(reader)
  return (
    <>
      <div class="toolbar">
        <button onClick={() => applaud()}>Applaud</button>
        <output>{state.applause}</output>
      </div>
      <p class="caption">
        This pane always shows the newest state.
      </p>
      <article class="programme">
        <h3>{state.movement}</h3>
        <p>{notes[state.movement]}</p>
        <Renders />
      </article>
    </>
  )
}
