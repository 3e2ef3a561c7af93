import { act, fireEvent, render as renderRoot } from '@testing-library/react'
import {
  Provider,
  component,
  render,
  useField,
  useModel,
  useSelector,
  useStatus,
} from 'duetto/react'
import { memo } from 'react'
import { Boundary } from '../support/boundary.react.js'
import { tableIn } from './driver.js'
import { conformance } from './suite.js'

const constant = (value) => () => value

const hooks = {
  model: useModel,
  selector: (source, select) => constant(useSelector(source, select)),
  status: (source, thunk) => constant(useStatus(source, thunk)),
  field(source, key) {
    const [value, set] = useField(source, key)
    return [constant(value), set]
  },
}

const within = (scope, element) => (scope ? <Provider scope={scope}>{element}</Provider> : element)

function counter() {
  let count = 0
  return { add: () => void count++, read: () => count }
}

function shownBy({ container, unmount }, renders) {
  return { text: () => container.textContent, updates: () => renders.read() - 1, unmount }
}

const apply = (change) => act(() => void change())

conformance({
  act: apply,
  settle: (change) => act(async () => void (await change())),

  mount(logic, { props, scope, show = () => '' } = {}) {
    const renders = counter()
    const errors = []
    let args
    const View = component(logic).with(
      render((a) => {
        renders.add()
        args = a
        return <button onClick={() => a.handlers.click()}>{`${show(a)}`}</button>
      }),
    )
    const page = (given) => (
      <Boundary errors={errors}>{within(scope, <View {...given} />)}</Boundary>
    )
    const root = renderRoot(page(props))
    return {
      ...shownBy(root, renders),
      errors,
      args: () => args,
      setProps: (next) => root.rerender(page(next)),
      click: () => fireEvent.click(root.container.querySelector('button')),
    }
  },

  mountHooks(setUp, scope) {
    const renders = counter()
    function View() {
      // `setUp` calls hooks, which React Compiler cannot know.
      'use no memo'
      renders.add()
      return `${setUp(hooks)()}`
    }
    return shownBy(renderRoot(within(scope, <View />)), renders)
  },

  mountTable(store) {
    const renders = counter()
    const Row = memo(({ id }) => {
      const label = useSelector(store, (s) => s.rows.find((row) => row.id === id)?.label)
      renders.add()
      return <li>{label}</li>
    })
    function List() {
      const ids = useSelector(store, (s) => s.rows.map((row) => row.id))
      return ids.map((id) => <Row key={id} id={id} />)
    }
    return tableIn(renderRoot(<List />).container, apply, renders.read)
  },
})
