import { derive, pipeline, run, type DomProps } from 'duetto'
import { first, list } from '../cases/stages.js'
import { field } from '../cases/widgets.js'

// error: The field 'items' is missing. Add its stage before this one.
pipeline().with(first())
// error: The field 'label' is missing. Add its stage before this one.
pipeline().withPadded(1)
const echo = derive('items', (a: { label: string }) => [a.label.length])
// error: The field 'label' is missing here: it comes after the stage that this one replaces.
list.with(echo)
// error: 'string' is not assignable to parameter of type 'number'
list.withPadded('1')

const { args } = run(field, { props: { label: '' } })
// error: 'string' is not assignable to type 'boolean
run(field, { props: { label: '', open: 'yes' } })
// error: not assignable
args.open.set('yes')
// error: 'list' does not exist
args.elements.list(null)
// error: 'tabindex' does not exist
export const solidName: DomProps = { tabindex: 0 }
// error: 'isComposing' does not exist
export const nativeOnly: DomProps = { onKeyDown: (event) => event.isComposing }
