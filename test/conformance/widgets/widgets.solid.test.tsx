/** @jsxImportSource solid-js */
import { component, domProps, render } from 'duetto/solid'
import { Show, createSignal } from 'solid-js'
import { render as renderRoot } from 'solid-js/web'
import { afterEach, beforeEach, describe, expect, onTestFinished, vi } from 'vitest'
import { Boundary } from '../../support/boundary.solid.js'
import { flush } from '../../support/solid.js'
import { containerFor } from './driver.js'
import { widgetConformance } from './suite.js'

function act(change) {
  change()
  flush()
}

let warn
beforeEach(() => void (warn = vi.spyOn(console, 'warn')))
afterEach(() => {
  const warnings = [...warn.mock.calls]
  warn.mockRestore()
  expect(warnings).toEqual([])
})

const tags = {
  div: (spread, ref, inside) => (
    <div {...spread()} ref={ref}>
      {inside()}
    </div>
  ),
  button: (spread, ref, inside) => (
    <button {...spread()} ref={ref}>
      {inside()}
    </button>
  ),
  input: (spread, ref) => <input {...spread()} ref={ref} />,
  select: (spread, ref, inside) => (
    <select {...spread()} ref={ref}>
      {inside()}
    </select>
  ),
  option: (spread, ref) => <option {...spread()} ref={ref} />,
  textarea: (spread, ref) => <textarea {...spread()} ref={ref} />,
  svg: (spread, ref) => <svg {...spread()} ref={ref} />,
}

describe.each([
  ['a bag', (bag) => () => domProps(bag())],
  [
    'an accessor',
    (bag) =>
      (
        (props) => () =>
          props
      )(domProps(bag)),
  ],
])('Solid, with %s', (_, spreadOf) => {
  function Element({ part, a }) {
    const children = part.children?.map((child) => show(child, a))
    const inside = () => (part.text ? `${part.text(a)}` : children)
    return tags[part.tag](
      spreadOf(() => part.bag?.(a)),
      part.ref?.(a) ?? (() => {}),
      inside,
    )
  }

  const show = (part, a) => (
    <Show when={!part.when || part.when(a)}>
      <Element part={part} a={a} />
    </Show>
  )

  widgetConformance({
    act,

    mount(logic, options = {}) {
      const { props = {}, view = { tag: 'div' }, through } = options
      const [passed, pass] = createSignal(props)
      const errors = []
      let args
      const Widget = component(logic).with(render((a) => show(view, (args = a))))
      const View = through ? (given) => through(Widget, given) : Widget
      const container = containerFor(options)
      const dispose = renderRoot(
        () => (
          <Boundary errors={errors}>
            <View {...passed()} />
          </Boundary>
        ),
        container,
      )
      flush()
      onTestFinished(() => (dispose(), container.remove()))
      return {
        container,
        errors,
        args: () => args,
        setProps: (next) => act(() => pass(next)),
        unmount: () => act(dispose),
      }
    },
  })
})
