/** @jsxImportSource solid-js */
import { render as renderRoot } from '@solidjs/testing-library'
import { component, render } from 'duetto/solid'
import { createSignal } from 'solid-js'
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
