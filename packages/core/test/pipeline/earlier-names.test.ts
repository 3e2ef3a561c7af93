import { createStore } from 'duetto'
import { FineGrainedHost, Reading, TrackedChain, createMirror } from 'duetto/adapter'
import { expect, test } from 'vitest'
import { counter } from '../../../../test/support/shop.js'

test('createMirror serves a framework that knows only the first release', () => {
  const store = createStore(counter)
  const written = []
  const mirror = createMirror({
    signal: (value) => [() => value, (next) => void written.push((value = next))],
    reader: () => store,
    onCleanup: () => true,
    batch: (write) => write(),
    proxyKey: Symbol(),
    listKey: Symbol(),
  })
  const state = mirror.reflect(store.state)
  expect([state.count, mirror.follow(() => store.state.other)]).toEqual([0, 0])
  store.actions.setCount(5)
  expect([written, state.count]).toEqual([[5], 5])
})

test('Reading and TrackedChain keep their meaning', () => {
  const store = createStore(counter)
  const reading = new Reading().take(() => store.state.count)
  store.actions.setOther(1)
  expect([reading.result(), reading.isFresh()]).toEqual([0, true])
  store.actions.increment()
  expect([reading.result(), reading.isStale()]).toEqual([0, true])
  expect(TrackedChain).toBe(FineGrainedHost)
})
