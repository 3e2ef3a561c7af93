import {
  controlled,
  defaultProps,
  derive,
  elements,
  handlers,
  mergeDomProps,
  pipeline,
  run,
  uniqueId,
  type Controlled,
  type DomEvent,
  type DomProps,
  type PropsOf,
} from 'duetto'
import { typeOf } from '../expect.js'

export const field = pipeline<{ label: string }>('Field')
  .with(controlled('open', false))
  .with(controlled('text', null as string | null))
  .with(defaultProps({ defaultOpen: true }))
  .with(elements('root'))
  .with(elements<{ input: HTMLInputElement }>('input'))
  .with(uniqueId('id'))
  .with(
    handlers({
      type: (a, event: DomEvent<Event, HTMLInputElement>) => a.text.set(event.currentTarget.value),
      press: (a, event: DomEvent<KeyboardEvent>) =>
        a.open.set((open) => open && event.key !== 'Escape'),
    }),
  )
  .with(
    derive('inputProps', (a) => ({
      id: a.id,
      ref: a.elements.input,
      role: 'combobox',
      'aria-expanded': a.open.value,
      'aria-autocomplete': 'list',
      value: a.text.value ?? '',
      style: { marginTop: 4, position: 'relative' },
      onChange: a.handlers.type,
      onKeyDown: a.handlers.press,
    })),
  )
  .with(
    derive('itemProps', () => (id: string): DomProps => ({ id, onClick: (event) => event.button })),
  )

const { args } = run(field, { props: { label: '', onTextChange: (text) => text?.length } })
typeOf(args.open).is<Controlled<boolean>>()
typeOf(args.text.value).is<string | null>()
typeOf(args.props.defaultOpen).is<boolean>()
typeOf(args.id).is<string>()
typeOf(args.elements.root.current).is<HTMLElement | null>()
typeOf(args.elements.input.current).is<HTMLInputElement | null>()
typeOf({} as keyof PropsOf<typeof field>).is<
  'label' | 'open' | 'defaultOpen' | 'onOpenChange' | 'text' | 'defaultText' | 'onTextChange'
>()

// A handler may leave its event to be inferred, name the browser's, or ask for less.
export const bags: DomProps[] = [
  args.inputProps,
  { onChange: (event) => event.target.value + event.currentTarget.checked },
  { onKeyDown: (event: KeyboardEvent) => event.key, onFocus: (event: FocusEvent) => event.type },
  { onChange: (event: Event) => event.type, onClick: (event: { preventDefault(): void }) => event },
  { onChange: (event: DomEvent<Event, HTMLSelectElement>) => event.currentTarget.selectedIndex },
  { onChange: (event: { currentTarget: { value: string } }) => event.currentTarget.value },
]

const merged = mergeDomProps(args.inputProps, args.open.value && { title: '' }, {
  id: 1,
  onClick: (event) => event.clientX,
})
typeOf(merged.id).is<number>()
typeOf(merged.role).is<string>()
typeOf(merged.title).is<string | undefined>()
