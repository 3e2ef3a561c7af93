import { memo, useDeferredValue, useLayoutEffect, useState, useTransition } from 'react'
import { createRoot } from 'react-dom/client'
import { hooks, store, useNaiveCount } from './readers.js'

const query = new URLSearchParams(location.search)
const moment = query.get('moment')
const report = { tornCommits: [] as string[], changedMidRender: false }
Object.assign(window, { report })

const rendered = new Set<number>()

function renderSlowly(index: number) {
  const end = performance.now() + 6
  while (performance.now() < end);
  if (rendered.has(index)) return
  rendered.add(index)
  if (index !== 10) return
  // The timer fires when React next yields, with some readers rendered and some still to come.
  setTimeout(() => {
    report.changedMidRender = rendered.size < 50
    store.actions.setCount(1)
  })
}

function checkCommit() {
  const shown = [...document.querySelectorAll('li')].map((item) => item.textContent)
  if (new Set(shown).size > 1) report.tornCommits.push(shown.join(''))
}

function Reader({ index, next }: { index: number; next: boolean }) {
  const reads = next || moment !== 'first read'
  const useCount = query.has('naive') ? useNaiveCount : hooks[index % hooks.length]!
  const count = useCount(reads)
  if (next) renderSlowly(index)
  useLayoutEffect(checkCommit)
  return <li>{reads ? count : '-'}</li>
}

const Readers = memo(function Readers({ next }: { next: boolean }) {
  if (moment === 'mount' && !next) return null
  return (
    <ul data-next={next}>
      {Array.from({ length: 50 }, (_, index) => (
        <Reader key={index} index={index} next={next} />
      ))}
    </ul>
  )
})

function App() {
  const [next, setNext] = useState(false)
  const [, startTransition] = useTransition()
  const deferredNext = useDeferredValue(next)
  const defers = query.get('through') === 'useDeferredValue'
  return (
    <>
      <button onClick={() => (defers ? setNext(true) : startTransition(() => setNext(true)))}>
        Go
      </button>
      <Readers next={defers ? deferredNext : next} />
    </>
  )
}

createRoot(document.getElementById('root')!).render(<App />)
