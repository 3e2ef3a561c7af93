import { Disclosure, useDisclosure } from 'disclosure/react'
import { component, domProps, render } from 'duetto/react'
import { form } from './form.js'

const Form = component(form).with(
  render((a) => (
    <form>
      <label {...domProps(a.labelProps)}>Digits</label>
      <input {...domProps(a.inputProps)} />
      <input {...domProps(a.boxProps)} />
    </form>
  )),
)

function Own() {
  const a = useDisclosure({ title: '', children: null, defaultOpen: true })
  return <button {...domProps(a.triggerProps)}>Own</button>
}

export const App = () => (
  <main>
    <Disclosure title="First">
      <Form />
    </Disclosure>
    <Disclosure title="Second" open>
      Held open
    </Disclosure>
    <Own />
  </main>
)
