import { act, renderHook } from '@testing-library/react'
import { StoreProvider, action, createStore, useStoreOptimistic } from 'duetto/easy-peasy'
import { startTransition } from 'react'
import { expect, it } from 'vitest'

it('useStoreOptimistic shows a change until its transition ends', async () => {
  const store = createStore({ list: ['a'], add: action((s, item) => void s.list.push(item)) })
  const { result } = renderHook(
    () =>
      useStoreOptimistic(
        (s) => s.list,
        (list, item) => [...list, item],
      ),
    {
      wrapper: ({ children }) => <StoreProvider store={store}>{children}</StoreProvider>,
    },
  )
  let answer
  await act(async () =>
    startTransition(async () => {
      result.current[1]('b?')
      store.getActions().add(await new Promise((resolve) => (answer = resolve)))
    }),
  )
  expect(result.current[0]).toEqual(['a', 'b?'])
  await act(async () => answer('b'))
  expect(result.current[0]).toEqual(['a', 'b'])
})
