import { useId, useRef, useState } from 'react'
import { showWidgets } from './widgets.jsx'

export function mount(container, { onRender }) {
  function Disclosure({ open: given, defaultOpen = false, onOpenChange, title, children }) {
    onRender()
    const [own, setOwn] = useState(defaultOpen)
    const open = given ?? own
    const id = useId()
    const trigger = useRef(null)
    function setOpen(next) {
      if (next === open) return
      if (given === undefined) setOwn(next)
      onOpenChange?.(next)
    }
    function press(event) {
      if (event.key !== 'Escape') return
      setOpen(false)
      trigger.current.focus()
    }
    return (
      <div>
        <button
          ref={trigger}
          id={id}
          type="button"
          aria-expanded={open}
          aria-controls={`${id}-panel`}
          onClick={() => setOpen(!open)}
        >
          {title}
        </button>
        <div id={`${id}-panel`} role="region" hidden={!open} aria-labelledby={id} onKeyDown={press}>
          {children}
        </div>
      </div>
    )
  }
  return showWidgets(container, Disclosure)
}
