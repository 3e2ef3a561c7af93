/** @jsxImportSource solid-js */
// A headless widget by hand. Solid compiles attributes in JSX, but must walk those that are spread.
import { createDisclosure } from './disclosure.jsx'
import { showWidgets } from './widgets.jsx'

export function mount(container, { onRender }) {
  function Disclosure(props) {
    onRender()
    const { id, open, ref, toggle, press } = createDisclosure(props)
    const triggerProps = () => ({
      ref,
      id,
      type: 'button',
      'aria-expanded': open(),
      'aria-controls': `${id}-panel`,
      onClick: toggle,
    })
    const panelProps = () => ({
      id: `${id}-panel`,
      role: 'region',
      hidden: !open(),
      'aria-labelledby': id,
      onKeyDown: press,
    })
    return (
      <div>
        <button {...triggerProps()}>{props.title}</button>
        <div {...panelProps()}>{props.children}</div>
      </div>
    )
  }
  return showWidgets(container, Disclosure)
}
