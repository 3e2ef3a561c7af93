import { expect, test } from '@jest/globals'
import { effect } from '@preact/signals-core'
import { fileStorage } from 'duetto/node'
import { renderToString } from 'react-dom/server'
import { expected, scenario } from './scenario'

test('every entry works in the node environment', async () => {
  const { store, element, facts } = await scenario()
  expect(facts).toEqual(expected)
  expect(renderToString(element)).toBe('<b>6</b>')
  expect(typeof fileStorage).toBe('function')

  let seen = 0
  effect(() => void (seen = store.state.count))
  store.actions.setCount(5)
  expect(seen).toBe(5)
})
