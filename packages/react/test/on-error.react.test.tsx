import { render } from '@testing-library/react'
import { model, type ErrorHandler, type StoreOf } from 'duetto'
import { Provider, useStore } from 'duetto/react'
import { expect, test, vi } from 'vitest'

const job = model('job', {}).thunks({ fail: () => Promise.reject(new Error('no')) })

test("an error goes to the provider's present onError, or else to the one above", async () => {
  const [outer, inner] = [vi.fn(), vi.fn()]
  let store!: StoreOf<typeof job>
  const Child = () => ((store = useStore(job)), null)
  const app = (onError?: ErrorHandler) => (
    <Provider onError={outer}>
      <Provider provide={[job]} onError={onError}>
        <Child />
      </Provider>
    </Provider>
  )
  const { rerender } = render(app())
  const heard = []
  for (const onError of [undefined, inner, undefined]) {
    rerender(app(onError))
    await store.actions.fail().catch(() => {})
    heard.push([outer.mock.calls.length, inner.mock.calls.length].join())
  }
  expect(heard).toEqual(['1,0', '1,1', '2,1'])
})
