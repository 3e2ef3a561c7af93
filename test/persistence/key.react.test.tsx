import { act, render } from '@testing-library/react'
import { Provider, useModel } from 'duetto/react'
import { StrictMode } from 'react'
import { model, persist } from 'duetto'
import { expect, test } from 'vitest'
import { memoryStorage, saved, tick } from './support.js'

const storage = memoryStorage({ ann: saved({ text: 'A' }), bob: saved({ text: 'B' }) })
const notes = model('notes', { text: '' })
const notesOf = (key: string) => notes.with(persist({ key, storage }))

function List() {
  const [state, actions] = useModel(notes)
  return <button onClick={() => actions.setText((text) => text + '!')}>{state.text}</button>
}

test('when another user signs in under a Provider, each keeps their own data', async () => {
  const app = (user: string) => (
    <StrictMode>
      <Provider provide={[notesOf(user)]}>
        <List />
      </Provider>
    </StrictMode>
  )
  const { container, rerender } = render(app('ann'))
  const click = () => act(() => container.querySelector('button')!.click())
  const signIn = (user: string) => rerender(app(user))
  click()
  signIn('bob')
  expect(container.textContent).toBe('B')
  click()
  click()
  await tick()
  expect([storage.stateOf('ann').text, storage.stateOf('bob').text]).toEqual(['A!', 'B!!'])
})
