import { act, cleanup, fireEvent, render, renderHook, screen } from '@testing-library/react'
import { createStore, model } from 'duetto'
import {
  connect,
  useActions,
  useField,
  useLocalStore,
  useModel,
  useSelector,
  useStatus,
  useStore,
} from 'duetto/react'
import { Component, Profiler, StrictMode, createRef, memo, useEffect, useState } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { counter, profile, slowApi, todos } from '../../../test/support/shop.js'

afterEach(cleanup)

/** Renders an element, and counts the commits after the first. */
function mount(element) {
  const view = { updates: -1, text: () => container.textContent }
  const { container } = render(
    <Profiler id="view" onRender={() => view.updates++}>
      {element}
    </Profiler>,
  )
  return view
}

describe('useModel', () => {
  test('renders again only for keys that were read, computed ones too', () => {
    const store = createStore(counter)
    function View() {
      const [state] = useModel(store)
      return state.double
    }
    const view = mount(<View />)
    act(() => store.actions.setOther(1))
    expect(view.updates).toBe(0)
    act(() => store.actions.increment())
    expect([view.text(), view.updates]).toEqual(['2', 1])
  })

  test('follows a key that is first read in a later render, or by a child', () => {
    const store = createStore(counter)
    function Child({ state }) {
      const [open, setOpen] = useState(false)
      return <button onClick={() => setOpen(true)}>{open ? state.count : 'closed'}</button>
    }
    function View() {
      return <Child state={useModel(store)[0]} />
    }
    const view = mount(<View />)
    act(() => store.actions.increment())
    fireEvent.click(screen.getByRole('button'))
    expect(view.text()).toBe('1')
    act(() => store.actions.increment())
    expect(view.text()).toBe('2')
  })

  test('gives snapshots, which a pure helper, memo and actions can all rely on', () => {
    const store = createStore(todos)
    const rendered = vi.fn()
    const countOf = (rows) => rows.length
    const Row = memo(({ row }) => {
      rendered(row.id)
      return <button onClick={() => store.actions.remove(row)}>{row.label}</button>
    })
    function List() {
      const [state] = useModel(store)
      return (
        <>
          {countOf(state.rows)}
          {state.shown.map((row) => (
            <Row key={row.id} row={row} />
          ))}
        </>
      )
    }
    const view = mount(<List />)
    rendered.mockClear()
    act(() => store.actions.rename(3, 'drei'))
    fireEvent.click(screen.getByText('two'))
    expect([view.text(), rendered.mock.calls]).toEqual(['2onedrei', [[3]]])
  })

  test('state can be spread, stays as it was in old renders, and refuses writes', () => {
    const store = createStore(model('app', { on: true }).mount({ counter }))
    const { result } = renderHook(() => useModel(store)[0])
    const first = result.current
    expect({ ...first }).toEqual({ on: true, counter: { count: 0, other: 0, text: '', double: 0 } })
    act(() => store.actions.counter.increment())
    expect([first.counter.double, result.current.counter.double]).toEqual([0, 2])
    expect(() => (first.on = false)).toThrow(/\[app\].*action/)
  })
})

describe('a computed look-up', () => {
  function ByModel({ store }) {
    return useModel(store)[0].byId(2).label
  }
  function BySelector({ store }) {
    return useSelector(store, (s) => s.byId)(2).label
  }
  const Label = memo(({ find }) => find(2).label)
  function ByChild({ store }) {
    return <Label find={useSelector(store, (s) => ({ find: s.byId })).find} />
  }

  test.each([ByModel, BySelector, ByChild])('is followed call by call: %o', (View) => {
    const store = createStore(todos)
    const view = mount(<View store={store} />)
    act(() => store.actions.rename(1, 'eins'))
    expect(view.updates).toBe(0)
    for (const label of ['zwei', 'deux']) {
      act(() => store.actions.rename(2, label))
      expect(view.text()).toBe(label)
    }
  })
})

describe('useSelector', () => {
  test.each([
    (s) => ({ filter: s.filter }),
    (s) => s.rows.filter((row) => row.id > 2),
    (s) => s.rows[0].missing ?? [],
  ])('%s neither loops nor renders needlessly', (select) => {
    const store = createStore(todos)
    const { result, rerender } = renderHook(() => useSelector(store, (s) => select(s)))
    const first = result.current
    act(() => store.actions.remove(store.state.rows[1]))
    rerender()
    expect(result.current).toBe(first)
  })

  test('follows new props, another store and its own equality', () => {
    const [first, second] = [createStore(todos), createStore(todos)]
    second.actions.rename(2, 'zwei')
    const sameLength = (a, b) => a.length === b.length
    const { result, rerender } = renderHook(
      ({ store, id }) => useSelector(store, (s) => s.byId(id).label, sameLength),
      { initialProps: { store: first, id: 3 } },
    )
    rerender({ store: second, id: 2 })
    act(() => second.actions.rename(2, 'deux'))
    expect(result.current).toBe('zwei')
    act(() => second.actions.rename(2, 'dos'))
    expect(result.current).toBe('dos')
  })

  test('a row that looks like the last one is still the right row', () => {
    const store = createStore(model('twins', { rows: [{ n: 0 }, { n: 0 }] }))
    const { result, rerender } = renderHook((index) => useSelector(store, (s) => s.rows[index]), {
      initialProps: 0,
    })
    rerender(1)
    expect(result.current).toBe(store.snapshot().rows[1])
  })

  test('a deleted row unmounts, and no error surfaces', () => {
    const onError = vi.fn()
    const store = createStore(todos, { onError })
    const Row = memo(({ id }) => useSelector(store, (s) => s.byId(id).label))
    function List() {
      return useSelector(store, (s) => s.rows.map((row) => row.id)).map((id) => (
        <Row key={id} id={id} />
      ))
    }
    const view = mount(<List />)
    act(() => store.actions.remove(store.state.rows[0]))
    expect([view.text(), onError.mock.calls]).toEqual(['twothree', []])
  })

  test('an error in a selector reaches the error boundary', () => {
    class Boundary extends Component {
      state = {}
      static getDerivedStateFromError = (error) => ({ error })
      render = () => this.state.error?.name ?? this.props.children
    }
    const quiet = vi.spyOn(console, 'error').mockImplementation(() => {})
    const swallow = (event) => event.preventDefault()
    window.addEventListener('error', swallow)
    const store = createStore(todos)
    function First() {
      return useSelector(store, (s) => s.rows[0].label)
    }
    const view = mount(
      <Boundary>
        <First />
      </Boundary>,
    )
    act(() => store.actions.setRows([]))
    window.removeEventListener('error', swallow)
    quiet.mockRestore()
    expect(view.text()).toBe('TypeError')
  })
})

test('actions and the store keep their identity, and cause no render', () => {
  const store = createStore(counter)
  const effect = vi.fn()
  function View() {
    const { increment } = useActions(store)
    const same = useStore(store)
    useEffect(() => {
      effect(same)
      increment()
    }, [increment, same])
    return null
  }
  const view = mount(<View />)
  expect([effect.mock.calls, view.updates, store.state.count]).toEqual([[[store]], 0, 1])
})

test('useField keeps the caret of a controlled input', () => {
  const store = createStore(counter, { state: { text: 'ac' } })
  function Field() {
    const [text, setText] = useField(store, 'text')
    return <input value={text} onChange={(event) => setText(event.target.value)} />
  }
  render(<Field />)
  const input = screen.getByRole('textbox')
  fireEvent.input(input, { target: { value: 'abc', selectionStart: 2, selectionEnd: 2 } })
  expect([input.value, input.selectionStart, store.state.text]).toEqual(['abc', 2, 'abc'])
})

test('useStatus follows a thunk, in a mounted model too', async () => {
  const { api, request } = slowApi()
  const store = createStore(model('app', {}).mount({ profile }), { deps: { api } })
  const { result } = renderHook(() => useStatus(store, 'profile.load'))
  expect(result.current).toEqual({ stage: 'idle' })
  act(() => void store.actions.profile.load())
  expect(result.current).toEqual({ stage: 'busy', args: [] })
  await act(async () => request.answer('Ada'))
  expect(result.current.stage).toBe('completed')
})

describe('useLocalStore', () => {
  test('gives each instance a store, which runs from mount to unmount', () => {
    let live = 0
    const local = model('local', (start) => ({ count: start })).effect(() => {
      live++
      return () => live--
    })
    function Tally({ start }) {
      const [state, actions] = useLocalStore(local, { input: start })
      return <button onClick={() => actions.setCount((count) => count + 1)}>{state.count}</button>
    }
    const view = mount(
      <StrictMode>
        <Tally start={1} />
        <Tally start={5} />
      </StrictMode>,
    )
    fireEvent.click(screen.getByText('5'))
    expect([view.text(), live]).toEqual(['16', 2])
    cleanup()
    expect(live).toBe(0)
  })

  test('takes the logic of a changed model, and keeps the state', () => {
    const { result, rerender } = renderHook((logic) => useLocalStore(logic), {
      initialProps: counter,
    })
    act(() => result.current[1].increment())
    rerender(counter.computed({ triple: (s) => s.count * 3 }))
    expect(result.current[0].triple).toBe(3)
  })

  test('reads a model that is made during render once', () => {
    const effect = vi.fn()
    const { result } = renderHook(() => useLocalStore(counter.effect(() => void effect())))
    act(() => result.current[1].increment())
    act(() => result.current[1].increment())
    expect([result.current[0].count, effect.mock.calls.length]).toEqual([2, 1])
  })
})

test('connect can be stacked on a class, and passes refs', () => {
  const [first, second] = [createStore(counter), createStore(todos)]
  class Summary extends Component {
    render() {
      const { label, count, rows, increment } = this.props
      return <button onClick={() => increment()}>{`${label} ${count} ${rows}`}</button>
    }
  }
  const Connected = connect(first, ({ count }, { increment }) => ({ count, increment }))(
    connect(second, (state) => ({ rows: state.rows.length }))(Summary),
  )
  const ref = createRef()
  const view = mount(<Connected label="now" ref={ref} />)
  act(() => first.actions.setOther(1))
  fireEvent.click(screen.getByRole('button'))
  expect([view.text(), view.updates]).toEqual(['now 1 3', 1])
  expect(ref.current).toBeInstanceOf(Summary)
})
