/** @jsxImportSource solid-js */
import { Disclosure, useDisclosure } from 'disclosure/solid'
import { component, domProps, render } from 'duetto/solid'
import { form } from './form.js'

const Form = component(form).with(
  render((a) => (
    <form>
      <label {...domProps(a.labelProps)}>Digits</label>
      <input {...domProps(() => a.inputProps)} />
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
