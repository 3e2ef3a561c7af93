/** @jsxImportSource solid-js */
import { mergeDomProps } from 'duetto'
import { component, domProps, render } from 'duetto/solid'
import { typeOf } from '../expect.js'
import { field } from './widgets.js'

const Field = component(field).with(
  render((a) => (
    <div ref={a.elements.root} {...domProps(() => a.itemProps('a'))}>
      <input {...domProps(a.inputProps)} onKeyUp={a.handlers.press} onInput={a.handlers.type} />
      <input {...domProps(mergeDomProps(a.inputProps, { className: 'wide' }))} />
    </div>
  )),
)

export const used = <Field label="" open onOpenChange={(open) => typeOf(open).is<boolean>()} />
export const inside = <p>{Field.hook('render')({ label: '' })}</p>
