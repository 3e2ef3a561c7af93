/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createStore } from 'duetto'
import { useModel, useSelector } from 'duetto/solid'
import { For, Loading, createMemo, flush, merge, omit, onSettled } from 'solid-js'
import { afterEach, expect, test } from 'vitest'
import { counter, todos } from '../../../test/support/shop.js'

afterEach(cleanup)

test('state works in an unkeyed For, merge and omit', () => {
  const store = createStore(todos)
  const { container } = render(() => {
    const [state] = useModel(store)
    const merged = merge({ extra: '-' }, state)
    const rest = omit(state, 'rows')
    return (
      <p>
        <For each={state.rows} keyed={false}>
          {(row) => <>{row().id}</>}
        </For>
        {merged.extra}
        {rest.filter}
        {rest.shown.length}
      </p>
    )
  })
  store.update((s) => void (s.rows.reverse(), (s.filter = 't'), (s.extra = '+')))
  flush()
  expect(container.textContent).toBe('321+t2')
})

test('an async memo holds state and computed values together', async () => {
  const store = createStore(counter)
  const answers = []
  const { container, findByText } = render(() => {
    const [state] = useModel(store)
    const selected = useSelector(store, (s) => s.count)
    const page = createMemo(() => {
      const name = `page ${state.count}`
      return new Promise((resolve) => answers.push(() => resolve(name)))
    })
    return (
      <Loading fallback="loading">
        <p>
          <i>{page()}</i> {state.count} {state.double} {selected()}
        </p>
      </Loading>
    )
  })
  answers[0]()
  await findByText('page 0')
  store.actions.increment()
  await expect.poll(() => answers).toHaveLength(2)
  expect(container.textContent).toBe('page 0 0 0 0')
  answers[1]()
  await findByText('page 1')
  expect(container.textContent).toBe('page 1 1 2 1')
})

test('a computed value can be read where no cleanup is allowed', () => {
  const store = createStore(counter, { state: { count: 2 } })
  const seen = []
  render(() => {
    const [state] = useModel(store)
    onSettled(() => void seen.push(state.double))
    return null
  })
  flush()
  expect(seen).toEqual([4])
})
