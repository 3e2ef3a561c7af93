import { act, renderHook } from '@testing-library/react'
import { createStore, snapshotOf } from 'duetto'
import { useModel } from 'duetto/react'
import { expect, test } from 'vitest'
import { counter } from '../../../test/support/shop.js'

test("snapshotOf gives plain data for useModel's state, and follows all of it", () => {
  const store = createStore(counter)
  const { result } = renderHook(() => snapshotOf(useModel(store)[0]))
  expect(structuredClone(result.current)).toEqual({ count: 0, other: 0, text: '' })
  act(() => store.actions.setOther(1))
  expect(result.current).toBe(store.snapshot())
})
