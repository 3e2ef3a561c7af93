import { act, render } from '@testing-library/react'
import { StrictMode, memo, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, it } from 'vitest'
import { differs, libraries, outcome } from './both.js'
import { mount, same, todos } from './rendering.react.js'

/** Remembers its last argument, as reselect and memoize-one do. */
function memoize(compute) {
  let last
  return (input) =>
    (last?.input === input ? last : (last = { input, output: compute(input) })).output
}

describe('useStoreState', () => {
  same('renders the same components, and lets a removed row go quietly', (ep, note) => {
    const Row = memo(({ id }) => {
      const text = ep.useStoreState((s) => s.todos.rows.find((row) => row.id === id).text)
      note('row', id)
      return <li>{text}</li>
    })
    function List() {
      const ids = ep.useStoreState((s) => s.todos.ids)
      note('list')
      return ids.map((id) => <Row key={id} id={id} />)
    }
    const { actions, container } = mount(ep, <List />)
    for (const step of [actions.touch, actions.edit, actions.remove]) {
      act(() => void step(2))
      note(container.textContent)
    }
  })

  same('gives the objects of getState()', (ep, note) => {
    function View() {
      const { root, slice, rows, ids } = {
        root: ep.useStoreState((s) => s),
        slice: ep.useStoreState((s) => s.todos),
        rows: ep.useStoreState((s) => s.todos.rows),
        ids: ep.useStoreState((s) => s.todos.ids),
      }
      const [first, map] = ep.useStoreState((s) => [s.todos.rows[0], new Map([[1, s.todos]])])
      const state = ep.useStore().getState()
      note(root === state, slice === state.todos, rows === slice.rows, ids === slice.ids)
      note(first === rows[0], map.get(1) === slice, { ...slice }, structuredClone(rows))
    }
    const { actions } = mount(ep, <View />)
    act(() => void actions.edit(1))
  })

  same('follows a new selector, a new store and an equality function', (ep, note) => {
    function View({ index }) {
      const row = ep.useStoreState(
        (s) => s.todos.rows[index],
        (a, b) => a.id === b.id,
      )
      note(row)
    }
    const [a, b] = [0, 1].map(() => ep.createStore({ todos: todos(ep) }))
    const app = (store, index) => (
      <ep.StoreProvider store={store}>
        <View index={index} />
      </ep.StoreProvider>
    )
    const { rerender } = render(app(a, 0))
    act(() => void a.getActions().todos.edit(1))
    rerender(app(a, 0))
    rerender(app(a, 1))
    rerender(app(b, 2))
    act(() => void a.getActions().todos.remove(1))
  })

  const joined = (rows) => rows.map((row) => row.text).join()
  const selectors = {
    'a computed function': () => [(s) => s.todos.byId, (byId) => byId(1).text],
    'a call of a computed function': () => [(s) => s.todos.byId(1), (row) => row.text],
    'a closure': () => [(s) => (index) => s.todos.rows[index], (at) => at(0).text],
    'an instance': () => [
      (s) =>
        new (class {
          rows = s.todos.rows
        })(),
      ({ rows }) => joined(rows),
    ],
    'a memoized selector': () => {
      const fromRows = memoize(joined)
      return [memoize((s) => fromRows(s.todos.rows)), String]
    },
    'a memoized function of a list': () => {
      const fromRows = memoize(joined)
      return [(s) => fromRows(s.todos.rows), String]
    },
    'a memoized selector of a slice, on a later path': () => {
      const text = memoize((slice) => joined(slice.rows))
      return [(s) => (s.todos.other ? text(s.todos) : ''), String]
    },
  }
  for (const [name, make] of Object.entries(selectors)) {
    same(`stays current through ${name}`, (ep, note) => {
      const [selector, show] = make()
      const View = () => show(ep.useStoreState(selector))
      const { actions, container } = mount(
        ep,
        <>
          <View />
          <View />
        </>,
      )
      for (const step of [actions.touch, actions.edit, actions.edit]) {
        act(() => void step(1))
        note(container.textContent)
      }
    })
  }

  same('stays current through a memoized function of nested data', (ep, note) => {
    const fromRows = memoize(joined)
    const page = {
      data: { rows: [{ text: 'a' }] },
      edit: ep.action((s) => void (s.data.rows[0].text += '!')),
    }
    const View = () => ep.useStoreState((s) => fromRows(s.page.data.rows))
    const { store, container } = mount(ep, <View />, { page })
    act(() => void store.getActions().page.edit())
    note(container.textContent)
  })

  same('stays current through a pass over a large record', (ep, note) => {
    const byId = Object.fromEntries(Array.from({ length: 3000 }, (_, id) => [id, { done: false }]))
    const model = { byId, finish: ep.action((s, id) => void (s.byId[id].done = true)) }
    const View = () =>
      ep.useStoreState((s) => Object.values(s.byId).filter((row) => row.done).length)
    const { store, container } = mount(ep, <View />, model)
    for (const id of [0, 2999]) {
      act(() => void store.getActions().finish(id))
      note(container.textContent)
    }
  })

  same('hands selectors what looks like plain data', (ep, note) => {
    const format = () => ''
    const model = {
      list: [2, 1],
      fns: [format],
      byId: { a: { n: 1 } },
      map: new Map([[1, { n: 1 }]]),
      set: new Set([1]),
    }
    const View = () =>
      note(
        ep.useStoreState((s) => [
          [
            Array.isArray(s.list),
            s.list === s.list,
            s.fns[0] === format,
            s.list.constructor === Array,
          ],
          [[0].concat(s.list), [...s.list].sort(), Object.keys(s.list), JSON.stringify(s.list)],
          [{ ...s.byId }, Object.entries(s.byId), 'a' in s.byId, 'b' in s.byId, { ...s }],
          [
            s.map instanceof Map,
            s.map.get(1),
            s.map.size,
            [...s.map],
            s.set.has(1),
            new Set(s.set),
          ],
        ]),
      )
    mount(ep, <View />, model)
  })

  same('sees an action from a mount effect, in StrictMode, and renders on a server', (ep, note) => {
    function View() {
      const touch = ep.useStoreActions((actions) => actions.todos.touch)
      useEffect(() => void touch(), [touch])
      return ep.useStoreState((s) => s.todos.other)
    }
    const { store, container } = mount(
      ep,
      <StrictMode>
        <View />
      </StrictMode>,
    )
    note(
      container.textContent,
      renderToString(
        <ep.StoreProvider store={store}>
          <View />
        </ep.StoreProvider>,
      ),
    )
  })

  differs(
    'follows slices that come and go',
    (ep, note) => {
      const View = () => ep.useStoreState((s) => s.late?.ids.join() ?? 'none')
      const { store, container } = mount(ep, <View />)
      const steps = [
        () => store.addModel('late', todos(ep)),
        () => store.getActions().late.remove(1),
        () => store.removeModel('late'),
      ]
      for (const step of steps) {
        act(() => void step())
        note(container.textContent)
      }
    },
    [['none'], ['2,3'], ['2,3']],
    [['1,2,3'], ['2,3'], ['none']],
  )

  same('refuses what is no function', (ep, note) => {
    for (const args of [['todos'], [(s) => s, 'shallow']]) {
      const View = () => ep.useStoreState(...args)
      const app = (
        <ep.StoreProvider store={ep.createStore({})}>
          <View />
        </ep.StoreProvider>
      )
      note(outcome(() => renderToString(app)).message.includes('must pass a function'))
    }
  })

  differs(
    'runs only the selectors that an action affects',
    (ep, note) => {
      const ran = new Set()
      const Row = ({ index }) => ep.useStoreState((s) => (ran.add(index), s.todos.rows[index].text))
      const { actions } = mount(
        ep,
        [0, 1, 2].map((index) => <Row key={index} index={index} />),
      )
      ran.clear()
      act(() => void actions.edit(2))
      note([...ran])
    },
    [[[0, 1, 2]]],
    [[[1]]],
  )

  differs(
    'hands selectors live objects, which are not their own results',
    (ep, note) => {
      function View() {
        const row = ep.useStoreState((s) => s.todos.rows[0])
        note(
          ep.useStoreState((s) => s.todos.rows[0] === row),
          ep.useStoreState((s) => s.todos.rows.includes(row)),
        )
      }
      mount(ep, <View />)
    },
    [[true, true]],
    [[false, true]],
  )

  it('runs no selector once unmounted', () => {
    const ep = libraries.duetto
    let runs = 0
    const View = () => ep.useStoreState((s) => (runs++, s.todos.other))
    const { actions, unmount } = mount(ep, <View />)
    unmount()
    const before = runs
    actions.touch()
    expect(runs).toBe(before)
  })
})
