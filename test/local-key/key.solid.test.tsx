/** @jsxImportSource solid-js */
import { render as renderRoot } from '@solidjs/testing-library'
import { local, model } from 'duetto'
import { component, render } from 'duetto/solid'
import { Show, createSignal } from 'solid-js'
import { expect, test } from 'vitest'
import { flush } from '../support/solid.js'
import { keyCases } from './cases.js'

const act = (change) => void (change(), flush())

keyCases((logic, props) => {
  let args
  const [passed, pass] = createSignal(props)
  const View = component(logic).with(
    render((a) => {
      args = a
      const { state } = a.form
      return <p>{`${state.text} ${a.loud}`}</p>
    }),
  )
  const { container, unmount } = renderRoot(() => <View {...passed()} />)
  flush()
  return {
    args: () => args,
    text: () => container.textContent,
    act,
    setProps: (next) => act(() => pass(next)),
    unmount: () => act(unmount),
  }
})

test('an instance that an update mounts takes its input from that update', () => {
  const editor = model('editor', (text) => ({ text }))
  const View = component()
    .with(local('form', editor, (a) => a.props.text))
    .with(render((a) => <p>{a.form.state.text}</p>))
  const [text, setText] = createSignal('')
  const { container } = renderRoot(() => <Show when={text()} children={<View text={text()} />} />)
  act(() => setText('new'))
  expect(container.textContent).toBe('new')
})
