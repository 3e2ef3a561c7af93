import { lifecycle, mergeDomProps, type Controlled } from 'duetto'
import { component, domProps, render } from 'duetto/react'
import type { ComponentProps, ReactNode } from 'react'
import { typeOf } from '../expect.js'
import { field } from './widgets.js'

declare const given: ComponentProps<'input'>

const Field = component(field)
  .with(lifecycle(() => ({ at: 1 })))
  .with(
    render((a) => (
      <div ref={a.elements.root} {...domProps(a.itemProps('a'))}>
        <input {...domProps(a.inputProps)} onKeyUp={a.handlers.press} onInput={a.handlers.type} />
        <input
          {...domProps(
            mergeDomProps(a.inputProps, {
              className: 'wide',
              style: given.style,
              onClick: given.onClick,
            }),
          )}
        />
        <input {...domProps(mergeDomProps(a.inputProps, given))} />
      </div>
    )),
  )

export const used = <Field label="" open onOpenChange={(open) => typeOf(open).is<boolean>()} />

const props = { label: '' }
typeOf(Field.hook('lifecycle')(props)).is<{ at: number }>()
typeOf(Field.hook('open')(props)).is<Controlled<boolean>>()
typeOf(Field.hook()(props).id).is<string>()
typeOf(Field.hook('render')(props)).is<ReactNode>()
typeOf(Field.use('render', props)).is<ReactNode>()
// @ts-expect-error The label is required.
Field.hook('id')()
// @ts-expect-error It has no view.
component(field).hook('render')
