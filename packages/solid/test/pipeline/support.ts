import { render } from '@solidjs/testing-library'
import { flush } from '../../../../test/support/solid.js'

/** Mounts a view. The result runs a change and gives the HTML, without Solid's markers. */
export function mount(view) {
  const { container } = render(view)
  return (change = () => {}) => {
    change()
    flush()
    return container.innerHTML.replaceAll(/<!--.*?-->/g, '')
  }
}
