import { act, render as mount } from '@testing-library/react'
import { createScope, createStore, derive, effect, handlers, inject, local, provide } from 'duetto'
import { Provider, component, render, useSelector } from 'duetto/react'
import { StrictMode, Suspense, memo, startTransition, useLayoutEffect, useState } from 'react'
import { expect, test, vi } from 'vitest'
import { countSurvivors } from '../../../../test/support/gc.js'
import { counter, todos, watchedModel } from '../../../../test/support/shop.js'

const never = new Promise(() => {})

/** A component with a local store, a derived field and an effect, and counts of their lives. */
function watchedComponent(view) {
  const { watched, counts } = watchedModel()
  const scope = createScope([counter])
  Object.assign(counts, { effects: 0, derived: 0 })
  const View = component()
    .with(inject('counter', counter))
    .with(local('own', watched))
    .with(derive('count', (a) => (counts.derived++, a.counter.state.count)))
    .with(effect('life', (a) => (void a.count, counts.effects++, () => counts.effects--)))
    .with(render(view))
  const within = (element) => <Provider scope={scope}>{element}</Provider>
  return { View, counts, within, increment: scope.get(counter).actions.increment }
}

test('in StrictMode, one effect and one local store are live, and updates arrive', () => {
  const { View, counts, within, increment } = watchedComponent(
    (a) => `${a.count} ${a.counter.state.double}`,
  )
  const { container, unmount } = mount(<StrictMode>{within(<View />)}</StrictMode>)
  act(increment)
  expect(container.textContent).toBe('1 2')
  expect(counts).toMatchObject({ effects: 1, live: 1, heard: 1 })
  unmount()
  expect(counts).toMatchObject({ effects: 0, live: 0 })
})

test('a render that suspends and never commits leaves nothing behind', async () => {
  const { View, counts, within, increment } = watchedComponent((a) => {
    void a.counter.state.count
    throw never
  })
  const page = within(
    <Suspense fallback="waiting">
      <View />
    </Suspense>,
  )
  await act(async () => void mount(page))
  counts.derived = 0
  act(increment)
  expect(counts).toEqual({ effects: 0, live: 0, heard: 0, derived: 0 })
})

test('the props of a suspended transition reach no handler, effect or field', async () => {
  const store = createStore(counter)
  const [ran, shown] = [[], {}]
  const View = component()
    .with(derive('label', (a) => a.props.id + store.state.count))
    .with(handlers({ tell: (a) => `${a.props.id} ${a.label}` }))
    .with(effect('log', (a) => void ran.push(a.label)))
    .with(
      render((a) => {
        if (a.props.id === 'next') throw never
        Object.assign(shown, a.handlers)
        return a.label
      }),
    )
  function Page({ control }) {
    const [id, setId] = useState('first')
    useLayoutEffect(() => void Object.assign(control, { setId }))
    return (
      <Suspense>
        <View id={id} />
      </Suspense>
    )
  }
  const { container } = mount(<Page control={shown} />)
  await act(async () => startTransition(() => shown.setId('next')))
  await act(async () => store.actions.increment())
  expect([container.textContent, shown.tell()]).toEqual(['first1', 'first first1'])
  expect(ran).toEqual(['first0', 'first1'])
})

test("a child's layout effect calls a handler with the new props", () => {
  const seen = []
  function Child({ id, tell }) {
    useLayoutEffect(() => void seen.push([id, tell()]), [id, tell])
    return null
  }
  const View = component()
    .with(handlers({ tell: (a) => a.props.id }))
    .with(render((a) => <Child id={a.props.id} tell={a.handlers.tell} />))
  mount(<View id={1} />).rerender(<View id={2} />)
  expect(seen).toEqual([
    [1, 1],
    [2, 2],
  ])
})

test('a change between the render and the subscription is not missed', () => {
  const store = createStore(counter)
  function Child() {
    useLayoutEffect(() => store.actions.increment(), [])
    return null
  }
  const View = component()
    .with(derive('count', () => store.state.count))
    .with(render((a) => [a.count, <Child key="child" />]))
  expect(mount(<View />).container.textContent).toBe('1')
})

test('memoized children render again only when the store or field that they got changes', () => {
  const store = createStore(todos)
  const rendered = vi.fn()
  const Filter = memo(({ list }) => (rendered('filter'), list.state.filter))
  const First = memo(({ row }) => (rendered('first'), row.label))
  const View = component()
    .with(inject('list', store))
    .with(derive('first', (a) => a.list.state.rows[0]))
    .with(render((a) => [<Filter key="a" list={a.list} />, <First key="b" row={a.first} />]))
  const { container, rerender } = mount(<View />)
  const after = (change) => (rendered.mockClear(), act(change), rendered.mock.calls.flat())
  expect(after(() => rerender(<View unread />))).toEqual([])
  expect(after(() => store.actions.rename(2, 'due'))).toEqual([])
  expect(after(() => store.actions.setFilter('f'))).toEqual(['filter'])
  expect(after(() => store.actions.rename(1, 'uno'))).toEqual(['first'])
  expect(container.textContent).toBe('funo')
})

test('a component can be wrapped in memo', () => {
  const view = vi.fn((a) => a.props.n)
  const View = memo(component().with(render(view)))
  const { container, rerender } = mount(<View n={1} />)
  rerender(<View n={1} />)
  rerender(<View n={2} />)
  expect([container.textContent, view.mock.calls.length]).toEqual(['2', 2])
})

test('a row whose item is deleted unmounts, and its failing field surfaces nowhere', () => {
  const store = createStore(todos)
  const Row = component()
    .with(derive('label', (a) => store.state.byId(a.props.id).label))
    .with(effect('read', (a) => void a.label))
    .with(render((a) => a.label))
  function List() {
    return useSelector(store, (s) => s.rows).map(({ id }) => <Row key={id} id={id} />)
  }
  const { container } = mount(<List />)
  act(() => store.actions.remove(store.state.rows[1]))
  expect(container.textContent).toBe('onethree')
})

test('under another scope, fields, handlers and effects move to its stores', () => {
  const scopes = [1, 2].map((count) => createScope([provide(counter, { state: { count } })]))
  const log = []
  let add
  const View = component()
    .with(inject('counter', counter))
    .with(derive('count', (a) => a.counter.state.count))
    .with(handlers({ add: (a) => a.counter.actions.increment() }))
    .with(effect('log', (a) => (log.push(a.count), () => log.push('end'))))
    .with(render((a) => ((add = a.handlers.add), a.count)))
  const page = (scope) => (
    <Provider scope={scope}>
      <View />
    </Provider>
  )
  mount(page(scopes[0])).rerender(page(scopes[1]))
  act(() => add())
  act(scopes[0].get(counter).actions.increment)
  expect(log).toEqual([1, 'end', 2, 'end', 3])
})

test('neither old props nor an unmounted instance are kept alive', async () => {
  const store = createStore(counter)
  const View = component()
    .with(inject('counter', store))
    .with(derive('count', (a) => a.counter.state.count))
    .with(handlers({ read: (a) => a.props.data }))
    .with(effect('read', (a) => void a.count))
    .with(render((a) => a.counter.state.other))
  const references = []
  const page = (key) => {
    const data = {}
    references.push(new WeakRef(data))
    return <View key={key} data={data} />
  }
  const { rerender } = mount(page(0))
  for (let round = 0; round < 40; round++) rerender(page(round < 20 ? round : 'same'))
  expect(await countSurvivors(references)).toBeLessThan(5)
  store.dispose()
})
