import { useModel } from 'duetto/react'
import { Provider, useTransition } from 'duetto/react/transitions'
import { Suspense, use, useEffect, useState } from 'react'
import { Renders } from '../../kit/renders.react.js'
import { fetchNote, forgetAllBut } from './archive.js'
import { movements, reader } from './reader.js'

function Note() {
  const [{ movement }] = useModel(reader)
  useEffect(() => forgetAllBut(movement), [movement])
  return (
    <article className="programme">
      <h3>{movement}</h3>
      <p>{use(fetchNote(movement))}</p>
      <Renders />
    </article>
  )
}

function Controls() {
  const [state, { setMovement, applaud }] = useModel(reader)
  const [isPending, startTransition] = useTransition()
  const [isGentle, setGentle] = useState(true)
  const run = isGentle ? startTransition : (go: () => void) => go()
  return (
    <>
      <div className="toolbar">
        {movements.map((movement) => (
          <button
            key={movement}
            onClick={() => run(() => setMovement(movement))}
          >
            {movement}
          </button>
        ))}
        <button onClick={() => applaud()}>Applaud</button>
        <output>{state.applause}</output>
      </div>
      <p className="caption">
        <label>
          <input
            type="checkbox"
            checked={isGentle}
            onChange={() => setGentle(!isGentle)}
          />{' '}
          In a transition
        </label>
        {isPending && <span role="status">Turning the page…</span>}
      </p>
    </>
  )
}

export const Reader = () => (
  <Provider>
    <Controls />
    <Suspense fallback={<p role="status">Loading…</p>}>
      <Note />
    </Suspense>
  </Provider>
)
