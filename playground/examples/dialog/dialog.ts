import {
  controlled,
  derive,
  effect,
  elements,
  handlers,
  pipeline,
  uniqueId,
  type DomEvent,
  type DomProps,
} from 'duetto'

interface Parts {
  trigger: HTMLElement
  dialog: HTMLDialogElement
}

const FOCUSABLE =
  'a[href], button, input, select, textarea, summary, [contenteditable], [tabindex]'

const tabStops = (dialog: HTMLElement) =>
  [...dialog.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
    (each) =>
      each.tabIndex >= 0 &&
      !each.matches(':disabled') &&
      each.checkVisibility(),
  )

/** The browser would let Tab leave for its own toolbar. */
function keepFocus(
  dialog: HTMLElement,
  event: DomEvent<KeyboardEvent>,
) {
  const stops = tabStops(dialog)
  if (event.shiftKey) stops.reverse()
  const isLeaving =
    event.target === stops.at(-1) || event.target === dialog
  if (!isLeaving) return
  event.preventDefault()
  stops[0]?.focus()
}

/** A modal dialog. `<dialog>` makes the page inert, and stacks nested ones. */
export const dialog = <Children>() =>
  pipeline<{ title: string; children: Children }>('Dialog')
    .with(controlled('open', false))
    .with(uniqueId('id'))
    .with(elements<Parts>('trigger', 'dialog'))
    .with(
      effect('modal', ({ open, elements }) => {
        const dialog = elements.dialog.current
        if (!open.value || !dialog) return
        // Safari does not focus a button that is clicked.
        const { activeElement, body } = dialog.ownerDocument
        const opener =
          activeElement === body
            ? elements.trigger.current
            : (activeElement as HTMLElement)
        dialog.showModal()
        return () => {
          dialog.close()
          opener?.focus()
        }
      }),
    )
    .with(
      handlers({
        show: ({ open }) => open.set(true),
        hide: ({ open }) => open.set(false),
        press({ open, elements }, event: DomEvent<KeyboardEvent>) {
          const dialog = (event.target as Element).closest('dialog')
          if (
            !dialog ||
            dialog !== elements.dialog.current ||
            event.defaultPrevented
          )
            return
          if (event.key === 'Tab') keepFocus(dialog, event)
          // An Escape of code 229 only ends a composition.
          if (event.key !== 'Escape' || event.keyCode === 229)
            return
          event.preventDefault()
          open.set(false)
        },
        /** The browser closed it, for a form or a back gesture. `open` has the last word. */
        closed({ open, elements }) {
          const dialog = elements.dialog.current
          if (!open.value || !dialog || dialog.open) return
          dialog.showModal()
          open.set(false)
        },
      }),
    )
    .with(
      derive(
        'triggerProps',
        ({ open, elements, handlers }): DomProps => ({
          ref: elements.trigger,
          type: 'button',
          'aria-haspopup': 'dialog',
          'aria-expanded': open.value,
          onClick: handlers.show,
        }),
      ),
    )
    .with(
      derive(
        'dialogProps',
        ({ id, elements, handlers }): DomProps => ({
          ref: elements.dialog,
          'aria-labelledby': id,
          onKeyDown: handlers.press,
          onClose: handlers.closed,
        }),
      ),
    )
    .with(derive('titleProps', ({ id }): DomProps => ({ id })))
    .with(
      derive('closeProps', ({ handlers }): DomProps => ({
        type: 'button',
        onClick: handlers.hide,
      })),
    )
