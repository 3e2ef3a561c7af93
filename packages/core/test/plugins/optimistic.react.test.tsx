import { act, fireEvent, render } from '@testing-library/react'
import { createScope } from 'duetto'
import { Provider, component, render as view, useModel } from 'duetto/react'
import { StrictMode } from 'react'
import { expect, test } from 'vitest'
import { createLikes } from '../fixtures/likes.js'

test('a hook and a pipeline show a withdrawal, and the undo of a group', async () => {
  const { post, button, refuse } = createLikes()
  const scope = createScope([post])
  const { actions } = scope.get(post)
  const Like = component(button).with(
    view((a) => <button onClick={a.handlers.like}>{a.label}</button>),
  )
  function Count() {
    const [state] = useModel(post)
    return <b>{`|${state.rows[0]!.likes} ${state.canUndo}`}</b>
  }
  const { container, getByRole } = render(
    <StrictMode>
      <Provider scope={scope}>
        <Like />
        <Count />
      </Provider>
    </StrictMode>,
  )
  fireEvent.click(getByRole('button'))
  fireEvent.click(getByRole('button'))
  act(() => ['h', 'hi'].forEach((text) => actions.setDraft(text)))
  expect(container.textContent).toBe('2 hi|2 true')
  await act(refuse)
  expect(container.textContent).toBe('1 hi|1 true')
  act(() => actions.undo())
  await act(refuse)
  expect(container.textContent).toBe('0 |0 false')
})
