/** @jsxImportSource solid-js */
import { cleanup } from '@solidjs/testing-library'
import { createStore, derive, inject, model } from 'duetto'
import { component, render, useModel, useSelector } from 'duetto/solid'
import { createMemo, createSignal } from 'solid-js'
import { afterEach, expect, test, vi } from 'vitest'
import { retainedBytes } from '../../../test/support/gc.js'
import { mount } from './pipeline/support.js'

afterEach(cleanup)

const finder = model('finder', { rows: [1, 2, 3], byId: {} }).computed({
  above: (s) => (query) => s.rows.filter((n) => n > query.min).length,
  plus: (s) => (index) => (extra) => s.rows[index] + extra,
  api: (s) => ({ rows: [{ first: () => s.rows[0] }] }),
})

const piped = (store, compute, show) =>
  component()
    .with(inject('list', store))
    .with(derive('found', compute))
    .with(render((a) => <>{show(a.found)}</>))({})

const call = (found) => found()

test.each(
  Object.entries({
    curried: (store) => <>{useModel(store)[0].plus(0)(0)}</>,
    'inside an object': (store) => <>{useModel(store)[0].api.rows[0].first()}</>,
    'half applied in a selector'(store) {
      const add = useSelector(store, (s) => s.plus(0))
      return <>{add()(0)}</>
    },
    'from derive': (store) => piped(store, (a) => () => a.list.state.rows[0], call),
    'from derive, over a store that it closes over': (store) =>
      piped(
        store,
        () => ({ at: (index) => () => store.state.rows[index] }),
        (found) => found.at(0)(),
      ),
  }),
)('a look-up stays fresh: %s', (_, view) => {
  const store = createStore(finder)
  const after = mount(() => view(store))
  const texts = [10, 20, 1].map((n) => after(() => store.update((s) => void (s.rows[0] = n))))
  expect(texts).toEqual(['10', '20', '1'])
})

test('a look-up follows the argument that it was given, though that was edited since', () => {
  const store = createStore(finder)
  const after = mount(() => {
    const [state] = useModel(store)
    const count = createMemo(() => {
      const query = { min: 0 }
      const found = state.above(query)
      query.min = -1
      return found
    })
    return <>{count()}</>
  })
  expect(after(() => store.update((s) => void (s.rows[0] = 0)))).toBe('2')
})

test('the signal of a missing key goes with its last reader', async () => {
  const store = createStore(finder)
  const [id, setId] = createSignal(0)
  const after = mount(() => {
    const [state] = useModel(store)
    return [<>{state.byId[id()]}</>, <>{state.byId[1]}</>]
  })
  const bytesAt = async (end) => {
    for (let next = end - 9999; next <= end; next++) after(() => setId(next))
    return retainedBytes()
  }
  const warm = await bytesAt(10_000)
  expect((await bytesAt(20_000)) - warm).toBeLessThan(1_000_000)
  expect(after(() => store.actions.setById({ 1: 'a', 20_000: 'b' }))).toBe('ba')
})

test('a large computed result is searched once, however many read it', () => {
  const probe = vi.fn()
  const rows = Array.from({ length: 50 }, (_, id) => ({ id, n: id }))
  const entry = (row) => Object.defineProperty({ row }, 'probe', { get: probe, enumerable: true })
  const store = createStore(model('table', { rows }).computed({ list: (s) => s.rows.map(entry) }))
  const after = mount(() =>
    rows.map(({ id }) => {
      const list = useSelector(store, (s) => s.list)
      return <>{list()[id].row.n}</>
    }),
  )
  expect(after(() => store.update((s) => void (s.rows[0].n = 7))).slice(0, 3)).toBe('712')
  expect(probe).toHaveBeenCalledTimes(rows.length)
})

test('a view follows the status of one key', async () => {
  const store = createStore(
    model('notes', {}).thunks({ async save(_ctx, _id) {} }, { key: (id) => id }),
  )
  const View = component()
    .with(inject('notes', store))
    .with(render((a) => <>{a.notes.statusOf('save', 1).stage}</>))
  const after = mount(() => <View />)
  await store.actions.save(2)
  expect(after()).toBe('idle')
  await store.actions.save(1)
  expect(after()).toBe('completed')
})
