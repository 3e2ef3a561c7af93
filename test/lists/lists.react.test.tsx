import { act, render } from '@testing-library/react'
import { createScope, createStore } from 'duetto'
import { keepForHydration } from 'duetto/adapter'
import { Each, Provider, useModel } from 'duetto/react'
import { renderToString } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { eachSuite, todos } from './suite.js'

function Item({ store, row, text }) {
  return <li>{text(row, useModel(store)[0])}</li>
}

function List({ store, select, text }) {
  return (
    <Each of={store} select={select} fallback="none">
      {(row) => <Item store={store} row={row} text={text} />}
    </Each>
  )
}

eachSuite(
  (store, select, text) => render(<List store={store} select={select} text={text} />).container,
  act,
)

const Titles = ({ of, suffix = '' }) => (
  <Each of={of} select={(s) => s.rows}>
    {(row) => <li>{row.title + suffix}</li>}
  </Each>
)

test('rows follow what their function closes over, and another source', () => {
  const [three, one] = [createStore(todos), createStore(todos, { input: 1 })]
  const { container, rerender } = render(<Titles of={three} />)
  const first = container.firstChild
  rerender(<Titles of={three} suffix="!" />)
  expect([container.textContent, container.firstChild]).toEqual(['0!1!2!', first])
  rerender(<Titles of={one} />)
  expect(container.textContent).toBe('0')
})

test('it renders on a server, and keeps those elements when it hydrates', () => {
  const page = (
    <Provider provide={[todos]}>
      <Titles of={todos} />
    </Provider>
  )
  const container = document.createElement('div')
  container.innerHTML = renderToString(page)
  const served = [...container.children]
  expect(container.textContent).toBe('012')
  render(page, { container, hydrate: true })
  expect([...container.children].map((item) => served.indexOf(item))).toEqual([0, 1, 2])
})

test('rows that changed before they hydrate catch up, in the elements that were served', () => {
  const pageOf = (scope) => (
    <Provider scope={scope}>
      <Titles of={todos} />
    </Provider>
  )
  const container = document.createElement('div')
  container.innerHTML = renderToString(pageOf(createScope([todos])))
  const served = [...container.children]
  const scope = createScope([todos])
  keepForHydration(scope)
  scope.get(todos).update((s) => void (s.rows.reverse()[0].title = 'x'))
  const onRecoverableError = vi.fn()
  render(pageOf(scope), { container, hydrate: true, onRecoverableError })
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['x10', []])
  expect([...container.children].map((item) => served.indexOf(item))).toEqual([2, 1, 0])
})
