import { act, render } from '@testing-library/react'
import 'easy-peasy/map-set-support'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { expectSame, libraries, outcome, passThrough } from './both.js'
import { programs, routes, sliceOf, text, walk } from './edits-programs.js'

const keys = ['a', 'b']

function start(ep, { slices, hasEnhancer }) {
  const entries = slices.map(({ data, derives }, at) => [keys[at], sliceOf(ep, data, derives)])
  const store = ep.createStore(
    { ticks: 0, tick: ep.action((s) => void s.ticks++), ...Object.fromEntries(entries) },
    { enhancers: hasEnhancer ? [passThrough] : [] },
  )
  function run(step) {
    const at = step.slice % slices.length
    const route = step.route === 'computed' && !slices[at].derives ? 'copied' : step.route
    const read = () => store.getState()[keys[at]]
    const result = outcome(() => routes[route](store.getActions()[keys[at]], read, step))
    // easy-peasy shows an edit made in place only once something else has changed.
    store.getActions().tick()
    return result instanceof Error && result.message
  }
  return { store, run }
}

it('keeps and shows what easy-peasy does, however a change reaches the store', async () => {
  const property = fc.asyncProperty(programs, (program) =>
    expectSame((ep, note) => {
      const { store, run } = start(ep, program)
      const selectors = program.slices.flatMap((_, at) => [
        (s) => s[keys[at]].summary,
        (s) => text(s[keys[at]].data.q?.[0]?.p),
        (s) => s[keys[at]].data.p?.length,
        ...program.watched.map((turns) => (s) => text(walk(s[keys[at]].data, turns))),
      ])
      const Shown = ({ selector }) => `${ep.useStoreState(selector)};`
      const { container, unmount } = render(
        <ep.StoreProvider store={store}>
          {selectors.map((selector, index) => (
            <Shown key={index} selector={selector} />
          ))}
        </ep.StoreProvider>,
      )
      for (const step of program.steps) {
        act(() => note(run(step)))
        note(text(store.getState().a.data), text(store.getState().b?.data), container.textContent)
      }
      unmount()
    }),
  )
  await fc.assert(property, { seed: 17, numRuns: 150 })
})

it('keeps the live state equal to getState(), and leaves earlier states alone', () => {
  const property = fc.property(programs, (program) => {
    const { store, run } = start(libraries.duetto, program)
    for (const step of program.steps) {
      const before = store.getState()
      const earlier = text(before)
      run(step)
      if (['draft', 'thrown', 'fresh'].includes(step.route)) {
        expect(text(before)).toBe(earlier)
      }
      for (const key of keys.slice(0, program.slices.length)) {
        const [live, plain] = [store.state[key], store.getState()[key]]
        expect([text(live.data), live.summary]).toEqual([text(plain.data), plain.summary])
      }
    }
  })
  fc.assert(property, { seed: 17, numRuns: 150 })
})
