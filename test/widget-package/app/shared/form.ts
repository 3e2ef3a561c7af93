import { controlled, derive, effect, elements, pipeline, uniqueId, type DomProps } from 'duetto'

/** A widget of the app's own, with the attributes that servers write differently. */
export const form = pipeline('Form')
  .with(controlled('digits', '12'))
  .with(uniqueId('id'))
  .with(elements('input'))
  .with(effect('ready', (a) => a.elements.input.current!.setAttribute('data-ready', a.id)))
  .with(
    derive('labelProps', (a): DomProps => ({
      htmlFor: a.id,
      className: 'a b',
      title: '"><b>',
      draggable: false,
      hidden: false,
    })),
  )
  .with(
    derive('inputProps', (a): DomProps => ({
      ref: a.elements.input,
      id: a.id,
      value: a.digits.value,
      required: true,
      readOnly: false,
      tabIndex: 0,
      'aria-invalid': false,
      onChange: (event) => a.digits.set(event.currentTarget.value.replace(/\D/g, '')),
    })),
  )
  .with(
    derive('boxProps', (): DomProps => ({
      type: 'checkbox',
      defaultChecked: true,
      defaultValue: 'yes',
    })),
  )
