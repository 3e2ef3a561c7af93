/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { model, type ErrorHandler, type StoreOf } from 'duetto'
import { Provider, useStore } from 'duetto/solid'
import { expect, test, vi } from 'vitest'

const job = model('job', {}).thunks({ fail: () => Promise.reject(new Error('no')) })

test("an error goes to the provider's present onError, or else to the one above", async () => {
  const [outer, inner] = [vi.fn(), vi.fn()]
  const present: { onError?: ErrorHandler } = {}
  let store!: StoreOf<typeof job>
  const Child = () => ((store = useStore(job)), null)
  render(() => (
    <Provider onError={outer}>
      <Provider provide={[job]} onError={present.onError}>
        <Child />
      </Provider>
    </Provider>
  ))
  const heard = []
  for (present.onError of [undefined, inner, undefined]) {
    await store.actions.fail().catch(() => {})
    heard.push([outer.mock.calls.length, inner.mock.calls.length].join())
  }
  expect(heard).toEqual(['1,0', '1,1', '2,1'])
})
