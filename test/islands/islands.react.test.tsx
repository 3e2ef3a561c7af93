import { act, render, within } from '@testing-library/react'
import { Provider, useModel, useScope } from 'duetto/react'
import { StrictMode, useEffect, useRef } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, test } from 'vitest'
import { counter } from '../support/shop.js'
import { mountSolidApp, mountSolidIsland } from './parts.solid.js'

function Counter() {
  const [state, actions] = useModel(counter)
  return <button onClick={() => actions.increment()}>React {state.count}</button>
}

async function expectClicksToReachBoth(container) {
  const labels = () =>
    within(container)
      .getAllByRole('button')
      .map((button) => button.textContent)
      .sort()
  await act(async () => within(container).getByText('React 0').click())
  expect(labels()).toEqual(['React 1', 'Solid 1'])
  await act(async () => within(container).getByText('Solid 1').click())
  expect(labels()).toEqual(['React 2', 'Solid 2'])
}

test('a Solid island shares the scope of the React tree around it', async () => {
  function Island() {
    const scope = useScope()
    const host = useRef(null)
    useEffect(() => mountSolidIsland(host.current, scope), [scope])
    return <div ref={host} />
  }
  const { container } = render(
    <StrictMode>
      <Provider provide={[counter]}>
        <Counter />
        <Island />
      </Provider>
    </StrictMode>,
  )
  await expectClicksToReachBoth(container)
})

test('a React island shares the scope of the Solid tree around it', async () => {
  function mountReactIsland(element, scope) {
    const root = createRoot(element)
    root.render(
      <Provider scope={scope}>
        <Counter />
      </Provider>,
    )
    return () => root.unmount()
  }
  const container = document.body.appendChild(document.createElement('div'))
  const dispose = await act(async () => mountSolidApp(container, mountReactIsland))
  await expectClicksToReachBoth(container)
  act(dispose)
  expect(container.textContent).toBe('')
})
