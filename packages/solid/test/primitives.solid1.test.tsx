/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createStore } from 'duetto'
import { useModel, useSelector } from 'duetto/solid'
import {
  ErrorBoundary,
  Index,
  Suspense,
  createEffect,
  createMemo,
  createResource,
  mergeProps,
  splitProps,
  startTransition,
} from 'solid-js'
import { afterEach, expect, test } from 'vitest'
import { counter, todos } from '../../../test/support/shop.js'

afterEach(cleanup)

test('state works in Index, mergeProps and splitProps', () => {
  const store = createStore(todos)
  const { container } = render(() => {
    const [state] = useModel(store)
    const merged = mergeProps({ extra: '-' }, state)
    const [own, rest] = splitProps(state, ['rows'])
    return (
      <p>
        <Index each={own.rows}>{(row) => <>{row().id}</>}</Index>
        {merged.extra}
        {rest.filter}
        {rest.shown.length}
      </p>
    )
  })
  store.update((s) => void (s.rows.reverse(), (s.filter = 't'), (s.extra = '+')))
  expect(container.textContent).toBe('321+t2')
})

test('a transition holds state, computed values and a resource together', async () => {
  const store = createStore(counter)
  const answers = []
  const { container, findByText, unmount } = render(() => {
    const [state] = useModel(store)
    const selected = useSelector(store, (s) => s.count)
    const [page] = createResource(
      () => `page ${state.count}`,
      (name) => new Promise((resolve) => answers.push(() => resolve(name))),
    )
    function Page() {
      const title = createMemo(page)
      return <p>{`${title()} ${state.count} ${state.double} ${selected()} ${state.other}`}</p>
    }
    return (
      <Suspense fallback="loading">
        <Page />
      </Suspense>
    )
  })
  expect(container.textContent).toBe('loading')
  answers[0]()
  await findByText('page 0 0 0 0 0')

  const done = startTransition(() => store.actions.increment())
  await expect.poll(() => answers).toHaveLength(2)
  expect(container.textContent).toBe('page 0 0 0 0 0')
  store.actions.setOther(9)
  expect(container.textContent).toBe('page 0 0 0 0 9')
  answers[1]()
  await done
  expect(container.textContent).toBe('page 1 1 2 1 9')

  unmount()
  store.actions.increment()
  expect(answers).toHaveLength(2)
})

test('an effect that calls an action reads the result at once, and follows only what it read', () => {
  const store = createStore(counter)
  const seen = []
  const { container } = render(() => {
    const [state, actions] = useModel(store)
    createEffect(() => {
      if (!state.other) return
      actions.setCount(state.other)
      seen.push(state.double)
    })
    return <p>{state.count}</p>
  })
  store.actions.setOther(2)
  expect([seen[0], container.textContent]).toEqual([4, '2'])
})

test('an error in a computed value reaches the error boundary', () => {
  const store = createStore(todos.computed({ first: (s) => s.rows[0].label }))
  const { container } = render(() => (
    <ErrorBoundary fallback={(error) => error.name}>
      <p>{useModel(store)[0].first}</p>
    </ErrorBoundary>
  ))
  store.actions.setRows([])
  expect(container.textContent).toBe('TypeError')
})
