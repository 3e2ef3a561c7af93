import { act, cleanup, render as mount, renderHook } from '@testing-library/react'
import { createStore, derive, inject, model } from 'duetto'
import { component, render, useModel, useSelector } from 'duetto/react'
import { memo, useEffect } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { retainedBytes } from '../../../test/support/gc.js'

afterEach(cleanup)

function finder(onCall = (_index) => {}) {
  return createStore(
    model('finder', { rows: [1, 2, 3], byId: {} }).computed({
      at: (s) => (index) => (onCall(index), s.rows[index % 3]),
      above: (s) => (query) => s.rows.filter((n) => n > query.min).length,
      plus: (s) => (index) => (extra) => s.rows[index] + extra,
      api: (s) => ({ rows: [{ first: () => s.rows[0] }] }),
      find: (s) => (id) => s.byId[id],
    }),
  )
}

const setFirst = (store, value) => act(() => store.update((s) => void (s.rows[0] = value)))

describe('a look-up stays fresh', () => {
  const Sum = memo(({ add }) => add(0))
  const Curried = memo(({ plus }) => plus(0)(0))
  const views = {
    curried: ({ store }) => useModel(store)[0].plus(0)(0),
    'curried, in a memoized child': ({ store }) => <Curried plus={useModel(store)[0].plus} />,
    'half applied in a selector': ({ store }) => <Sum add={useSelector(store, (s) => s.plus(0))} />,
    'inside an object': ({ store }) => useModel(store)[0].api.rows[0].first(),
    'picked by a selector': ({ store }) => useSelector(store, (s) => s.api.rows[0].first)(),
    'from derive': component()
      .with(derive('first', (a) => () => a.props.store.state.rows[0]))
      .with(render((a) => a.first())),
    'inside an object from derive': component()
      .with(derive('api', (a) => ({ plus: (index) => () => a.props.store.state.rows[index] })))
      .with(render((a) => <Curried plus={a.api.plus} />)),
  }

  test.each(Object.entries(views))('%s', (_, View) => {
    const store = finder()
    const { container } = mount(<View store={store} />)
    const texts = [10, 20, 1].map((value) => (setFirst(store, value), container.textContent))
    expect(texts).toEqual(['10', '20', '1'])
  })

  test('with an argument that was edited after the call', () => {
    const store = finder()
    const { result } = renderHook(() => {
      'use no memo'
      const { above } = useModel(store)[0]
      const query = { min: 0 }
      const first = above(query)
      query.min = 2
      return [first, above(query)]
    })
    expect(result.current).toEqual([3, 1])
    setFirst(store, 0)
    expect(result.current).toEqual([2, 1])
  })
})

test('the calls of past renders are not run again', () => {
  const calls = []
  const store = finder((index) => calls.push(index))
  const { result, rerender } = renderHook((index) => useModel(store)[0].at(index), {
    initialProps: 0,
  })
  for (let index = 3; index <= 90; index += 3) rerender(index)
  calls.length = 0
  setFirst(store, 7)
  expect([result.current, new Set(calls)]).toEqual([7, new Set([90])])
})

test('a callback from derive runs only when it is called, and its own write is no change to it', () => {
  const store = finder()
  const bump = vi.fn((list) => list.actions.setRows([list.state.rows[0] + 1]))
  const View = component()
    .with(inject('list', store))
    .with(derive('bump', (a) => () => bump(a.list)))
    .with(
      render(function View({ bump: call, list }) {
        useEffect(() => void call(), [call])
        return list.state.rows[0]
      }),
    )
  expect(mount(<View />).container.textContent).toBe('2')
  setFirst(store, 5)
  expect(bump).toHaveBeenCalledOnce()
})

test('a component inside a computed result keeps its DOM node', () => {
  const Field = () => <input />
  const store = createStore(
    model('form', { n: 0 }).computed({ parts: (s) => ({ Field, count: () => s.n }) }),
  )
  function View() {
    const { parts } = useModel(store)[0]
    return [parts.count(), <parts.Field key="field" />]
  }
  const { container } = mount(<View />)
  const input = container.querySelector('input')
  act(() => store.actions.setN(1))
  expect(container.textContent).toBe('1')
  expect(container.querySelector('input')).toBe(input)
})

test('missing keys and past calls are let go', async () => {
  const store = finder()
  const { result, rerender } = renderHook(
    (round) => {
      const [state] = useModel(store)
      const ids = Array.from({ length: 50 }, (_, index) => `${round} ${index}`)
      return ids.map((id) => state[id] ?? state.find(id))[0]
    },
    { initialProps: 0 },
  )
  const bytesAt = async (end) => {
    for (let round = end - 199; round <= end; round++) rerender(round)
    return retainedBytes()
  }
  const warm = await bytesAt(200)
  expect((await bytesAt(400)) - warm).toBeLessThan(2_000_000)
  act(() => store.update((s) => void (s.byId['400 0'] = 'found')))
  expect(result.current).toBe('found')
})

test('a large computed result is searched once for each change, however many read it', () => {
  let visits = 0
  const rows = Array.from({ length: 50 }, (_, id) => ({ id, n: id }))
  const entry = (row) => ({
    row,
    get probe() {
      return void visits++
    },
  })
  const store = createStore(
    model('table', { rows }).computed({ all: (s) => ({ list: s.rows.map(entry) }) }),
  )
  const ByModel = ({ id }) => useModel(store)[0].all.list[id].row.n
  const BySelector = ({ id }) => useSelector(store, (s) => s.all.list)[id].row.n
  const { container } = mount(
    rows.map(({ id }) => [<ByModel key="a" id={id} />, <BySelector key="b" id={id} />]),
  )
  act(() => store.update((s) => void (s.rows[0].n = 7)))
  expect(container.textContent.slice(0, 4)).toBe('7711')
  expect(visits).toBeLessThanOrEqual(4 * rows.length)
})

test('a view follows the status of one key', async () => {
  const store = createStore(
    model('notes', {}).thunks({ async save(_ctx, _id) {} }, { key: (id) => id }),
  )
  const shown = vi.fn((a) => a.notes.statusOf('save', 1).stage)
  const View = component().with(inject('notes', store)).with(render(shown))
  const { container } = mount(<View />)
  await act(() => store.actions.save(2))
  expect(shown).toHaveBeenCalledOnce()
  await act(() => store.actions.save(1))
  expect(container.textContent).toBe('completed')
})
