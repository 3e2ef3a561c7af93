/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createStore } from 'duetto'
import { Each, useModel } from 'duetto/solid'
import { createSignal } from 'solid-js'
import { afterEach, expect, test } from 'vitest'
import { flush } from '../support/solid.js'
import { eachSuite, todos } from './suite.js'

afterEach(cleanup)

function List(props) {
  const [state] = useModel(props.store)
  return (
    <Each of={props.store} select={props.select} fallback="none">
      {(row) => <li>{props.text(row, state)}</li>}
    </Each>
  )
}

eachSuite(
  (store, select, text) =>
    render(() => <List store={store} select={select} text={text} />).container,
  (run) => (run(), flush()),
)

test('it follows another source, and the signals that select reads', () => {
  const [source, setSource] = createSignal(createStore(todos))
  const [from, setFrom] = createSignal(0)
  const { container } = render(() => (
    <Each of={source()} select={(s) => s.rows.slice(from())}>
      {(row) => <li>{row.title}</li>}
    </Each>
  ))
  setFrom(1)
  flush()
  expect(container.textContent).toBe('12')
  setSource(createStore(todos, { input: 5 }))
  flush()
  expect(container.textContent).toBe('1234')
})
