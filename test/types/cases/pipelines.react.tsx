import { components, defaultProps, derive } from 'duetto'
import { component, render } from 'duetto/react'
import { typeOf } from '../expect.js'
import { price } from './pipelines.js'

const Price = component(price)
  .with(components({ Title: (props: { text: string }) => <h1>{props.text}</h1> }))
  .with(
    render((a) => (
      <button ref={a.ref} onClick={() => a.handlers.add(1)}>
        <a.components.Title text={a.label} />
      </button>
    )),
  )

// Every method gives a component again.
const Free = Price.with(defaultProps({ amount: 0 }))
  .withDisplayName('Free')
  .with(components({ Title: () => null }))
  .with(derive('late', (a) => a.label.length))
  .with(render((a) => <p>{a.late}</p>))

const Field = component<{ name: string }, HTMLInputElement>('Field').with(
  render((a) => <input ref={a.ref} name={a.props.name} />),
)

export const page = [
  <Price amount={1} />,
  <Free />,
  <Field name="a" ref={(input) => void input?.select()} />,
  // @ts-expect-error A required prop is missing.
  <Price />,
  // @ts-expect-error There is no such prop.
  <Free size={1} />,
]

export function useFields(): void {
  typeOf(Free.use().late).is<number>()
  typeOf(Price.use('label', { amount: 1 })).is<string>()
  // @ts-expect-error The props are required.
  Price.use('label')
  // @ts-expect-error There is no such field.
  Free.use('lable')
}
