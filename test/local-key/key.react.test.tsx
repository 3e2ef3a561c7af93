import { act, render as renderRoot } from '@testing-library/react'
import { component, render } from 'duetto/react'
import { keyCases } from './cases.js'

keyCases((logic, props) => {
  let args
  const View = component(logic).with(render((a) => ((args = a), `${a.form.state.text} ${a.loud}`)))
  const { container, rerender, unmount } = renderRoot(<View {...props} />)
  return {
    args: () => args,
    text: () => container.textContent,
    act: (change) => act(() => void change()),
    setProps: (next) => rerender(<View {...next} />),
    unmount,
  }
})
