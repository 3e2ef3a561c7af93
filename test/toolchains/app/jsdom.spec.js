/** @jest-environment jsdom */
import { expect, test } from '@jest/globals'
import { act } from 'react'
import { createRoot } from 'react-dom/client'
import { expected, scenario } from './scenario'

test('every entry works in the jsdom environment', async () => {
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
  const { store, element, facts } = await scenario()
  expect(facts).toEqual(expected)

  const host = document.createElement('div')
  act(() => createRoot(host).render(element))
  act(() => store.actions.setCount(5))
  expect(host.innerHTML).toBe('<b>10</b>')
})
