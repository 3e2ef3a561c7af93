import { act, render } from '@testing-library/react'
import { model } from 'duetto'
import { useModel } from 'duetto/react'
import { Provider, useTransition } from 'duetto/react/transitions'
import { expect, test } from 'vitest'

test('on every version of React, an action in a transition reaches the screen', async () => {
  const counter = model('counter', { n: 1 })
  function Count() {
    const [state, { setN }] = useModel(counter)
    const [, start] = useTransition()
    return <button onClick={() => start(() => setN(2))}>{state.n}</button>
  }
  const { container } = render(
    <Provider provide={[counter]}>
      <Count />
    </Provider>,
  )
  await act(async () => container.querySelector('button').click())
  expect(container.textContent).toBe('2')
})
