/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createStore, model } from 'duetto'
import { useModel } from 'duetto/solid'
import { $TRACK, For, Show, createSignal } from 'solid-js'
import { afterEach, expect, test, vi } from 'vitest'
import { flush } from '../../../test/support/solid.js'

afterEach(cleanup)

const letters = model('letters', { list: ['a', 'b', 'c'] })

test('a read by index inside For follows that index alone', () => {
  const store = createStore(letters)
  const read = vi.fn((value) => value)
  const { container } = render(() => {
    const [state] = useModel(store)
    return (
      <For each={state.list}>
        {(letter) => (
          <p>
            {letter}
            <Show when={letter === 'a'}>{read(state.list[1])}</Show>
          </p>
        )}
      </For>
    )
  })
  store.update((s) => void s.list.push('d'))
  flush()
  expect([container.textContent, read.mock.calls.length]).toEqual(['abbcd', 1])
  store.update((s) => void (s.list[1] = 'x'))
  flush()
  expect(container.textContent).toBe('axxcd')
})

test('a computation that once followed the whole list still follows a single index', () => {
  const store = createStore(letters)
  const [whole, setWhole] = createSignal(true)
  const { container } = render(() => {
    const [state] = useModel(store)
    const fourth = () => (whole() && state.list[$TRACK], state.list[3] ?? 'none')
    return <p>{fourth()}</p>
  })
  const after = (change) => (change(), flush(), container.textContent)
  expect(after(() => setWhole(false))).toBe('none')
  expect(after(() => store.update((s) => void s.list.push('d')))).toBe('d')
  expect(after(() => store.update((s) => void (s.list[3] = 'e')))).toBe('e')
  expect(after(() => store.update((s) => void s.list.shift()))).toBe('none')
})
