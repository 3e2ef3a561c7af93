import { createSignal, createUniqueId } from 'solid-js'

/** The logic that both widgets by hand share. */
export function createDisclosure(props) {
  const [own, setOwn] = createSignal(props.defaultOpen ?? false)
  const open = () => props.open ?? own()
  let trigger
  function setOpen(next) {
    if (next === open()) return
    if (props.open === undefined) setOwn(next)
    props.onOpenChange?.(next)
  }
  return {
    id: createUniqueId(),
    open,
    ref: (element) => (trigger = element),
    toggle: () => setOpen(!open()),
    press(event) {
      if (event.key !== 'Escape') return
      setOpen(false)
      trigger.focus()
    },
  }
}
