/** @jsxImportSource solid-js */
import { component, domProps, render } from 'duetto/solid'
import { disclosure } from '../disclosure.mjs'
import { showWidgets } from './widgets.jsx'

export function mount(container, { onRender }) {
  const Disclosure = component(disclosure).with(
    render((a) => {
      onRender()
      return (
        <div>
          <button {...domProps(a.triggerProps)}>{a.props.title}</button>
          <div {...domProps(a.panelProps)}>{a.props.children}</div>
        </div>
      )
    }),
  )
  return showWidgets(container, Disclosure)
}
