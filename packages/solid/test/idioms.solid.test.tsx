/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { batch, createStore, model, snapshotOf } from 'duetto'
import { useModel, useSelector } from 'duetto/solid'
import { For, createSignal } from 'solid-js'
import { afterEach, expect, test } from 'vitest'
import { flush } from '../../../test/support/solid.js'

afterEach(cleanup)

const key = Symbol('key')
const table = model('table', { rows: [{ name: 'a', [key]: 1 }, { name: 'b' }] }).computed({
  ranks: (s) => new Map(s.rows.map((row, index) => [row, index])),
})

/** The text of a view, before and after an action. */
function textsAround(view, recipe) {
  const store = createStore(table)
  const { container } = render(() => view(useModel(store)[0], store))
  const before = container.textContent
  store.update(recipe)
  flush()
  return [before, container.textContent]
}

test('a computed Map is looked up by row', () => {
  const view = (state) => (
    <For each={state.rows}>{(row) => <p>{row.name + state.ranks.get(row)}</p>}</For>
  )
  expect(textsAround(view, (s) => void s.rows.reverse())).toEqual(['a0b1', 'b0a1'])
})

test('a callback that takes the array follows it', () => {
  const view = (state) => (
    <p>{state.rows.map((row, index, rows) => row.name + (rows.length - index)).join('')}</p>
  )
  expect(textsAround(view, (s) => void s.rows.push({ name: 'c' }))).toEqual(['a2b1', 'a3b2c1'])
})

test('a symbol key is followed', () => {
  const view = (state) => <p>{state.rows[0][key]}</p>
  expect(textsAround(view, (s) => void s.rows[0][key]++)).toEqual(['1', '2'])
})

test('a selector follows a snapshot at any depth', () => {
  const view = (_state, store) => {
    const rows = useSelector(store, (s) => snapshotOf(s.rows))
    return <p>{structuredClone(rows())[1].name}</p>
  }
  expect(textsAround(view, (s) => void (s.rows[1].name = 'x'))).toEqual(['b', 'x'])
})

test.each([
  ['added and deleted', {}, (s) => void (s.names.a = 'x'), (s) => void delete s.names.a],
  ['deleted and added', { a: 'x' }, (s) => void delete s.names.a, (s) => void (s.names.a = 'x')],
])('a key that a batch has %s is still followed', (_what, names, change, revert) => {
  const store = createStore(model('names', { names }))
  const { container } = render(() => {
    const [state] = useModel(store)
    return <p>{state.names.a}</p>
  })
  batch(() => [change, revert].forEach((recipe) => store.update(recipe)))
  flush()
  store.update((s) => void (s.names.a = 'y'))
  flush()
  expect(container.textContent).toBe('y')
})

test.each([
  ['key', (state) => state.list[0]],
  ['list', (state) => state.list.join()],
  ['computed value', (state) => state.first],
])('a %s that was read in the middle of a batch is read again when it goes back', (_what, read) => {
  const store = createStore(model('list', { list: ['a'] }).computed({ first: (s) => s.list[0] }))
  const [count, setCount] = createSignal(0)
  const { container } = render(() => {
    const [state] = useModel(store)
    return <p>{read(state) + count()}</p>
  })
  batch(() => {
    store.update((s) => void (s.list[0] = 'b'))
    setCount(1)
    flush()
    store.update((s) => void (s.list[0] = 'a'))
  })
  flush()
  expect(container.textContent).toBe('a1')
})
