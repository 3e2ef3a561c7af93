import { act, render } from '@testing-library/react'
import { createStore } from 'duetto'
import { Provider, useModel, useSelector, useStore } from 'duetto/react'
import { Activity, useEffect } from 'react'
import { expect, test } from 'vitest'
import { counter, watchedModel } from '../../../test/support/shop.js'

test('a tree hidden by Activity keeps its provided state, and shows current values again', async () => {
  const { watched, counts } = watchedModel()
  const outer = createStore(counter)
  const stores = []
  function View() {
    const own = useStore(watched)
    useEffect(() => void stores.push(own), [own])
    return `${useModel(watched)[0].done} ${useModel(outer)[0].count} ${useSelector(outer, (s) => s.double)}`
  }
  const tree = (
    <Provider provide={[outer, watched]}>
      <View />
    </Provider>
  )
  const { container, rerender } = render(<Activity mode="visible">{tree}</Activity>)
  act(() => stores[0].actions.setDone(true))

  await act(async () => rerender(<Activity mode="hidden">{tree}</Activity>))
  expect(counts.live).toBe(0)
  act(() => outer.actions.increment())

  await act(async () => rerender(<Activity mode="visible">{tree}</Activity>))
  expect([container.textContent, counts.live]).toEqual(['true 1 2', 1])
})
