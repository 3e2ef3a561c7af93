/** @jsxImportSource solid-js */
import { createDisclosure } from './disclosure.jsx'
import { showWidgets } from './widgets.jsx'

export function mount(container, { onRender }) {
  function Disclosure(props) {
    onRender()
    const { id, open, ref, toggle, press } = createDisclosure(props)
    return (
      <div>
        <button
          ref={ref}
          id={id}
          type="button"
          aria-expanded={open()}
          aria-controls={`${id}-panel`}
          onClick={toggle}
        >
          {props.title}
        </button>
        <div
          id={`${id}-panel`}
          role="region"
          hidden={!open()}
          aria-labelledby={id}
          onKeyDown={press}
        >
          {props.children}
        </div>
      </div>
    )
  }
  return showWidgets(container, Disclosure)
}
