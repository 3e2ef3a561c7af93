import { act, render as mount } from '@testing-library/react'
import { createStore, derive, effect, local } from 'duetto'
import { component, render } from 'duetto/react'
import { Activity } from 'react'
import { expect, test } from 'vitest'
import { counter } from '../../../../test/support/shop.js'

test('hidden by Activity, effects stop and local state is kept; shown, all is current', async () => {
  const outer = createStore(counter)
  const log = []
  const View = component()
    .with(local('own', counter))
    .with(derive('count', (a) => a.props.mark + outer.state.count))
    .with(effect('visit', (a) => a.own.actions.increment()))
    .with(effect('log', (a) => (log.push(a.count), () => log.push('end'))))
    .with(render((a) => `${a.count} ${a.own.state.count}`))
  const page = (mode, mark) => (
    <Activity mode={mode}>
      <View mark={mark} />
    </Activity>
  )
  const { container, rerender } = mount(page('visible', 'a'))
  await act(async () => rerender(page('hidden', 'a')))
  await act(async () => rerender(page('hidden', 'b')))
  act(outer.actions.increment)
  expect(log).toEqual(['a0', 'end'])

  await act(async () => rerender(page('visible', 'b')))
  expect(container.textContent).toBe('b1 2')
  act(outer.actions.increment)
  expect(log).toEqual(['a0', 'end', 'b1', 'end', 'b2'])
})
