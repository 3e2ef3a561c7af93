import { controlled, derive, elements, handlers, pipeline, uniqueId } from 'duetto'

export const disclosure = pipeline('Disclosure')
  .with(controlled('open', false))
  .with(uniqueId('id'))
  .with(elements('trigger'))
  .with(
    handlers({
      toggle: (a) => a.open.set((open) => !open),
      press(a, event) {
        if (event.key !== 'Escape') return
        a.open.set(false)
        a.elements.trigger.current.focus()
      },
    }),
  )
  .with(
    derive('triggerProps', (a) => ({
      ref: a.elements.trigger,
      id: a.id,
      type: 'button',
      'aria-expanded': a.open.value,
      'aria-controls': `${a.id}-panel`,
      onClick: a.handlers.toggle,
    })),
  )
  .with(
    derive('panelProps', (a) => ({
      id: `${a.id}-panel`,
      role: 'region',
      hidden: !a.open.value,
      'aria-labelledby': a.id,
      onKeyDown: a.handlers.press,
    })),
  )
