import { createStore, model } from 'duetto'
import { useModel, useSelector } from 'duetto/react'
import { Provider, useTransition } from 'duetto/react/transitions'
import { ViewTransition, memo, useDeferredValue, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

const store = createStore(
  model('counter', { count: 0 }).actions({
    add: (s) => void s.count++,
    double: (s) => void (s.count *= 2),
  }),
)
const { add, double } = store.actions

const report = { torn: [], slowRenders: 0, changedMidRender: false, viewTransitions: 0 }
Object.assign(window, { report, store })

const counts = () => [...document.querySelectorAll('output')].map((each) => each.textContent)

function useTearingCheck() {
  useEffect(() => {
    if (new Set(counts()).size > 1) report.torn.push(counts().join())
  })
}

const SLOW_MS = 10
const ROWS = 30

/** Each takes longer than React's time slice, so that a concurrent render yields after it. */
const Slow = memo(function Slow({ index, isDeferred }) {
  const [read] = useState(() => (index % 2 ? () => useModel(store)[0].count : useCount))
  const count = read()
  const deferred = useDeferredValue(count)
  for (const end = performance.now() + SLOW_MS; performance.now() < end;);
  report.slowRenders++
  useTearingCheck()
  return <output>{isDeferred ? deferred : count}</output>
})

function useCount() {
  return useSelector(store, (s) => s.count)
}

/** Changes the state from outside React, in the pauses of a concurrent render. */
function addMidRender(times) {
  const before = report.slowRenders
  const timer = setInterval(() => {
    const rendered = report.slowRenders - before
    if (!rendered) return
    report.changedMidRender ||= rendered < ROWS
    add()
    if (!--times) clearInterval(timer)
  }, 1)
}

function App() {
  const [mode, setMode] = useState()
  const [isPending, start] = useTransition()
  const count = useCount()
  const deferred = useDeferredValue(count)
  const isDeferred = mode === 'deferred'
  useTearingCheck()
  const output = <output>{isDeferred ? deferred : count}</output>
  const buttons = {
    showPlain: () => start(() => setMode('plain')),
    showDeferred: () => start(() => setMode('deferred')),
    add,
    double,
    addInTransition: () => start(add),
    addMidRender: () => addMidRender(3),
  }
  return (
    <main aria-busy={isPending}>
      {Object.entries(buttons).map(([id, onClick]) => (
        <button key={id} id={id} onClick={() => onClick()} />
      ))}
      {location.search === '?animated' ? (
        <ViewTransition onUpdate={() => void report.viewTransitions++}>{output}</ViewTransition>
      ) : (
        output
      )}
      {mode &&
        Array.from({ length: ROWS }, (_, index) => (
          <Slow key={index} index={index} isDeferred={isDeferred} />
        ))}
    </main>
  )
}

createRoot(document.body.appendChild(document.createElement('div'))).render(
  <Provider>
    <App />
  </Provider>,
)
