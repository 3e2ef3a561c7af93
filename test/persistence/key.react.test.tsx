import { act, render } from '@testing-library/react'
import { Provider, useModel } from 'duetto/react'
import { StrictMode, useLayoutEffect } from 'react'
import { model, persist } from 'duetto'
import { expect, test } from 'vitest'
import { memoryStorage, saved, slowStorage, tick } from './support.js'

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

test("a child's effect for the next user writes under that user's key", async () => {
  const slow = slowStorage({ cy: saved({ text: 'C' }), di: saved({ text: 'D' }) })
  function Greeting({ user }: { user: string }) {
    const [, actions] = useModel(notes)
    useLayoutEffect(() => void actions.setText((text) => `${text} ${user}`), [actions, user])
    return null
  }
  const app = (user: string) => (
    <Provider provide={[notes.with(persist({ key: user, storage: slow }))]}>
      <Greeting user={user} />
    </Provider>
  )
  const { rerender } = render(app('cy'))
  await act(() => slow.answerAll())
  rerender(app('di'))
  await act(() => slow.answerAll())
  expect([slow.stateOf('cy').text, slow.stateOf('di').text]).toEqual(['C cy', 'D di'])
})
