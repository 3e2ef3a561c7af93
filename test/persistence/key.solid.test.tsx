/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { Provider, useModel } from 'duetto/solid'
import { createEffect, createSignal, untrack } from 'solid-js'
import { flush, solidMajor } from '../support/solid.js'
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
  const [user, setUser] = createSignal('ann')
  const { container } = render(() => (
    <Provider provide={[notesOf(user())]}>
      <List />
    </Provider>
  ))
  flush()
  const click = () => (container.querySelector('button')!.click(), flush())
  const signIn = (name: string) => (setUser(name), flush())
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
  const [user, setUser] = createSignal('cy')
  function Greeting() {
    const [, actions] = useModel(notes)
    const greet = (name: string) => void untrack(() => actions.setText((text) => `${text} ${name}`))
    const effect = createEffect as Function
    if (solidMajor === 2) effect(user, greet)
    else effect(() => greet(user()))
    return null
  }
  render(() => (
    <Provider provide={[notes.with(persist({ key: user(), storage: slow }))]}>
      <Greeting />
    </Provider>
  ))
  flush()
  await slow.answerAll()
  setUser('di')
  flush()
  await slow.answerAll()
  expect([slow.stateOf('cy').text, slow.stateOf('di').text]).toEqual(['C cy', 'D di'])
})
