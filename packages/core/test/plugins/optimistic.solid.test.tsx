/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { createScope } from 'duetto'
import { Provider, component, render as view, useModel } from 'duetto/solid'
import { For } from 'solid-js'
import { expect, test } from 'vitest'
import { flush } from '../../../../test/support/solid.js'
import { createLikes } from '../fixtures/likes.js'

test("a hook and a pipeline show a withdrawal, in the row's own DOM node", async () => {
  const { post, button, refuse } = createLikes()
  const scope = createScope([post])
  const { actions } = scope.get(post)
  const Like = component(button).with(
    view((a) => <button onClick={a.handlers.like}>{a.label}</button>),
  )
  function Count() {
    const [state] = useModel(post)
    return <For each={state.rows}>{(row) => <b>{`|${row.likes} ${state.canUndo}`}</b>}</For>
  }
  const { container, getByRole } = render(() => (
    <Provider scope={scope}>
      <Like />
      <Count />
    </Provider>
  ))
  const text = () => (flush(), container.textContent)
  const node = container.querySelector('b')
  getByRole('button').click()
  getByRole('button').click()
  for (const draft of ['h', 'hi']) actions.setDraft(draft)
  expect(text()).toBe('2 hi|2 true')
  await refuse()
  expect(text()).toBe('1 hi|1 true')
  actions.undo()
  await refuse()
  expect(text()).toBe('0 |0 false')
  expect(container.querySelector('b')).toBe(node)
})
