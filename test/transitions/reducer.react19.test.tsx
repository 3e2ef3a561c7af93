import { cleanup } from '@testing-library/react'
import { createStore, derive, inject, model } from 'duetto'
import { Each, component, render, useModel, useSelector } from 'duetto/react'
import { startTransition } from 'duetto/react/transitions'
import fc from 'fast-check'
import { memo, useLayoutEffect, useReducer, useRef } from 'react'
import { expect, test } from 'vitest'
import { show, step } from './support.js'

const initial = { a: 1, b: 1, rows: [{ n: 1 }, { n: 2 }] }

// None of these commute, and some write in one version what they leave alone in another.
const recipes = {
  add: (s, x) => void (s.a += x),
  double: (s) => void (s.a *= 2),
  copy: (s) => void (s.b = s.a),
  bumpIfOdd: (s, x) => void (s.a % 2 && (s.b += x)),
  push: (s) => void s.rows.push({ n: s.b }),
  shift: (s) => void s.rows.shift(),
  edit: (s, x) => void (s.rows[x] && (s.rows[x].n += s.a)),
  sort: (s) => void s.rows.sort((p, q) => q.n - p.n),
}

const sumOf = (s) => s.rows.reduce((sum, row) => sum + row.n, s.b)
const game = model('game', initial).computed({ sum: sumOf }).actions(recipes)

function reducer(state, [name, x]) {
  const next = structuredClone(state)
  recipes[name](next, x)
  return next
}

const call = fc.tuple(fc.constantFrom(...Object.keys(recipes)), fc.nat(2))
const move = fc.record({
  kind: fc.constantFrom('urgent', 'urgent', 'transition', 'held', 'held', 'release'),
  calls: fc.array(call, { minLength: 1, maxLength: 2 }),
})

async function play(events) {
  const store = createStore(game)
  const A = () => `${useModel(store)[0].a} `
  const B = () => `${useSelector(store, (s) => s.b)} `
  const Sum = component('Sum')
    .with(inject('game', store))
    .with(derive('sum', (args) => args.game.state.sum))
    .with(render(({ sum }) => `${sum} `))
  const FromStore = memo(() => (
    <>
      <A />
      <B />
      <Sum />
      <Each of={store} select={(s) => s.rows}>
        {(row) => `${row.n},`}
      </Each>
    </>
  ))

  const commits = []
  let dispatch
  function FromReducer() {
    const [s, send] = useReducer(reducer, initial)
    const ours = useRef()
    const expected = `${s.a} ${s.b} ${sumOf(s)} ${s.rows.map((row) => `${row.n},`).join('')}`
    useLayoutEffect(() => {
      dispatch = send
      commits.push([ours.current.textContent, expected])
    })
    return (
      <p ref={ours} title={expected}>
        <FromStore />
      </p>
    )
  }

  const page = await show(<FromReducer />)
  let isHeld = false
  for (const moves of events) {
    await step(() => {
      for (const { kind, calls } of moves) {
        const run = () => calls.forEach((each) => (store.dispatch(...each), dispatch(each)))
        if (kind === 'urgent') run()
        else if (kind !== 'release') startTransition(() => (run(), kind === 'held' && page.hold()))
        isHeld ||= kind === 'held'
      }
    })
    if (isHeld && moves.some(({ kind }) => kind === 'release')) await page.release()
    commits.push([page.text(), page.container.firstChild.title])
  }
  await page.release()
  cleanup()
  expect(commits.map(([shown]) => shown)).toEqual(commits.map(([, expected]) => expected))
}

test('every commit shows what useReducer shows, over random urgent and transition actions', async () => {
  const events = fc.array(fc.array(move, { minLength: 1, maxLength: 2 }), { maxLength: 8 })
  await fc.assert(fc.asyncProperty(events, play), { seed: 1, numRuns: 150 })
})
