// A user's package of widgets, whose types must all be nameable too.
import {
  controlled,
  createSystem,
  derive,
  elements,
  handlers,
  mergeDomProps,
  pipeline,
  uniqueId,
  type DomEvent,
  type DomProps,
} from 'duetto'
import { component, domProps, render } from 'duetto/react'

export const open = controlled('open', false)
export const parts = elements('panel')

export const menu = pipeline('Menu')
  .with(open)
  .with(parts)
  .with(elements('trigger'))
  .with(uniqueId('id'))
  .with(handlers({ press: (a, event: DomEvent<KeyboardEvent>) => a.open.set(!event.repeat) }))
  .with(
    derive(
      'triggerProps',
      (a) => ({ id: a.id, onClick: (event) => event.button }) satisfies DomProps,
    ),
  )

export const Menu = component(menu).with(render((a) => a.id))
export const useMenu = Menu.hook()
export const spread = domProps({ id: '' })
export const merged = mergeDomProps({ id: '', style: { top: 0 } }, { style: { left: 0 } })
export const styled = createSystem(() => () => '')
  .extend((system) => ({ bold: () => system.with({}) }))
  .extend((system) => ({ Bold: system.bold() }))
