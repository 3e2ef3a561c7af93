import { act, render as renderRoot } from '@testing-library/react'
import { component, domProps, render } from 'duetto/react'
import { Fragment, StrictMode } from 'react'
import { describe } from 'vitest'
import { Boundary } from '../../support/boundary.react.js'
import { containerFor } from './driver.js'
import { widgetConformance } from './suite.js'

// A component, so that React Compiler memoizes it by `a` and by what it reads.
function Shown({ part, a }) {
  if (part.when && !part.when(a)) return null
  const Tag = part.tag
  const ref = part.ref && { ref: part.ref(a) }
  const children = part.children?.map((child, at) => <Shown key={at} part={child} a={a} />)
  return (
    <Tag {...domProps(part.bag?.(a))} {...ref}>
      {part.text ? `${part.text(a)}` : children}
    </Tag>
  )
}

describe.each([
  ['React', Fragment],
  ['Strict Mode', StrictMode],
])('%s', (_, Mode) => {
  widgetConformance({
    act: (change) => act(() => void change()),

    mount(logic, options = {}) {
      const { props, view = { tag: 'div' }, through } = options
      const errors = []
      let args
      const Widget = component(logic).with(render((a) => <Shown part={view} a={(args = a)} />))
      function Through(given) {
        // `through` calls hooks, which React Compiler cannot know.
        'use no memo'
        return through(Widget, given)
      }
      const View = through ? Through : Widget
      const page = (given) => (
        <Mode>
          <Boundary errors={errors}>
            <View {...given} />
          </Boundary>
        </Mode>
      )
      const { container, rerender, unmount } = renderRoot(page(props), {
        container: containerFor(options),
      })
      return {
        container,
        errors,
        unmount,
        args: () => args,
        setProps: (next) => rerender(page(next)),
      }
    },
  })
})
