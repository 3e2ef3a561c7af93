import { act, fireEvent, render as mount, renderHook, screen } from '@testing-library/react'
import {
  components,
  createStore,
  createSystem,
  defaultProps,
  derive,
  effect,
  handlers,
  inject,
  lifecycle,
  mapProps,
  pipeline,
  provide,
  register,
} from 'duetto'
import { Provider, component, render } from 'duetto/react'
import { Component, createContext, createRef, useContext, useRef, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { Boundary } from '../../../../test/support/boundary.react.js'
import { Api, counter } from '../../../../test/support/shop.js'

const htmlOf = (element) => mount(element).container.innerHTML

describe('component', () => {
  const Hello = component('Hello')
    .with(render((a) => <p>{a.text}</p>))
    .with(derive('text', (a) => `Hello, ${a.props.name}`))

  test('render runs last, and can be replaced by a function or a value', () => {
    const Bold = Hello.with(render((a) => <b>{a.text}</b>))
    const Rule = Hello.with(render(<hr />))
    expect([<Hello name="Ada" />, <Bold name="Ada" />, <Rule />].map(htmlOf)).toEqual([
      '<p>Hello, Ada</p>',
      '<b>Hello, Ada</b>',
      '<hr>',
    ])
  })

  test('it keeps the methods of a pipeline, registered ones too', () => {
    register({ name: (name) => defaultProps({ name }) })
    const Named = component(Hello).withName('Bo')
    expect(htmlOf(<Named />)).toBe('<p>Hello, Bo</p>')
    expect(htmlOf(Named.stage('render')({ text: 'alone' }))).toBe('<p>alone</p>')
  })

  test('it is named after its pipeline, until withDisplayName', () => {
    const Renamed = Hello.withDisplayName('Hi').with(defaultProps({}))
    const all = [component(), component(pipeline('Logic')), Hello, Renamed]
    expect(all.map((each) => each.displayName)).toEqual(['Component', 'Logic', 'Hello', 'Hi'])
    expect(() => Renamed.stage('nope')).toThrow('[Hi]')
  })

  test('one with no view, or made of no pipeline, is an error that shows the fix', () => {
    const [Blank, errors] = [component('Blank'), []]
    mount(
      <Boundary errors={errors}>
        <Blank />
      </Boundary>,
    )
    expect(errors[0].message).toContain('[Blank] This component has no view. Add .with(render(')
    expect(() => component(counter)).toThrow('[component] Expected a pipeline')
  })

  test('a ref arrives as args.ref, past mapProps, and is no prop', () => {
    const seen = []
    const Input = component()
      .with(mapProps(() => ({ id: 'name' })))
      .with(effect('mounted', (a) => void seen.push(a.ref?.current.id)))
      .with(render((a) => <input {...a.props} ref={a.ref} />))
    const ref = createRef()
    expect([<Input ref={ref} />, <Input />].map(htmlOf)).toEqual(Array(2).fill('<input id="name">'))
    expect(seen).toEqual(['name', undefined])
  })

  test('a service that changes reaches derived fields and handlers', () => {
    const View = component()
      .with(inject('api', Api))
      .with(derive('loud', (a) => a.api.toUpperCase()))
      .with(handlers({ tell: (a) => a.props.onTell(a.api) }))
      .with(render((a) => <button onClick={a.handlers.tell}>{a.loud}</button>))
    const onTell = vi.fn()
    const view = <View onTell={onTell} />
    const page = (api) => <Provider provide={[provide(Api, api)]}>{view}</Provider>
    mount(page('a')).rerender(page('b'))
    fireEvent.click(screen.getByText('B'))
    expect(onTell.mock.calls).toEqual([['b']])
  })

  test('a page layout swaps its parts, which keep their state across renders', () => {
    const Page = component('Page')
      .with(components({ Header: ({ title }) => <h1>{title}</h1>, Sidebar: () => <input /> }))
      .with(
        render(({ components: { Header, Sidebar }, props }) => (
          <>
            <Header title={props.title} />
            <Sidebar />
            {props.children}
          </>
        )),
      )
    const Print = Page.with(components({ Sidebar: () => null }))
    expect(htmlOf(<Print title="A">text</Print>)).toBe('<h1>A</h1>text')
    const { container, rerender } = mount(<Page title="A" />)
    const input = container.querySelector('input')
    rerender(<Page title="B" />)
    expect(container.innerHTML).toBe('<h1>B</h1><input>')
    expect(container.querySelector('input')).toBe(input)
  })
})

describe('hooks in stages', () => {
  test('a React-only stage wraps hooks, and portable stages follow it', () => {
    const Theme = createContext('light')
    const toggle = {
      field: 'toggle',
      provide: function useToggle() {
        const [on, set] = useState(false)
        return { on, set, theme: useContext(Theme) }
      },
    }
    const Switch = component()
      .with(toggle)
      .with(derive('label', (a) => `${a.toggle.theme} ${a.toggle.on}`))
      .with(handlers({ flip: (a) => a.toggle.set(!a.toggle.on) }))
      .with(render((a) => <button onClick={a.handlers.flip}>{a.label}</button>))
    const page = (theme) => (
      <Theme.Provider value={theme}>
        <Switch />
      </Theme.Provider>
    )
    const { container, rerender } = mount(page('light'))
    fireEvent.click(screen.getByText('light false'))
    rerender(page('dark'))
    fireEvent.click(screen.getByText('dark true'))
    expect(container.textContent).toBe('dark false')
  })

  test('lifecycle runs at each render, and effects see its DOM after the commit', () => {
    const store = createStore(counter)
    const seen = []
    const View = component()
      .with(inject('counter', store))
      .with(lifecycle((a) => ({ node: useRef(null), count: a.counter.state.count })))
      .with(effect('read', (a) => void seen.push(a.lifecycle.node.current.textContent)))
      .with(render((a) => <p ref={a.lifecycle.node}>{a.lifecycle.count}</p>))
    mount(<View />)
    act(store.actions.increment)
    expect(seen).toEqual(['0', '1'])
  })
})

describe('use', () => {
  function setUp() {
    const [store, later] = [createStore(counter), vi.fn()]
    const Logic = component('Logic')
      .with(defaultProps({ unit: 'g' }))
      .with(inject('counter', store))
      .with(derive('label', (a) => a.counter.state.count + a.props.unit))
      .with(effect('later', later))
      .with(render(later))
    return { store, later, Logic }
  }

  test('it gives all the arguments, and runs every stage but render', () => {
    const { store, later, Logic } = setUp()
    const { result, rerender } = renderHook((props) => Logic.use(props))
    expect(result.current).toMatchObject({ props: { unit: 'g' }, label: '0g' })
    rerender({ unit: 'kg' })
    act(store.actions.increment)
    expect([result.current.label, later.mock.calls.length]).toEqual(['1kg', 1])
  })

  test('with a field, it gives that one and skips the stages after it', () => {
    const { store, later, Logic } = setUp()
    const { result } = renderHook(() => [
      Logic.use('label', { unit: 'kg' }),
      Logic.use('props').unit,
      Logic.use('counter').state.count,
    ])
    act(store.actions.increment)
    expect(result.current).toEqual(['1kg', 'g', 1])
    expect(later).not.toHaveBeenCalled()
  })

  test('a handler that was added later still has the fields that it needs', () => {
    const Logic = component()
      .with(handlers({ first: () => 1 }))
      .with(derive('two', () => 2))
      .with(handlers({ second: (a) => a.two }))
    expect(renderHook(() => Logic.use('handlers')).result.current.second()).toBe(2)
  })

  test('an unknown field names the pipeline', () => {
    expect(() => setUp().Logic.use('lable')).toThrow('[Logic] There is no field "lable"')
  })
})

test('createSystem puts a stack of props on a class', () => {
  const Box = createSystem(
    (applyProps) =>
      class extends Component {
        render() {
          return <div {...applyProps(this.props)} />
        }
      },
  ).extend((system) => ({ titled: (title) => system.with({ title }) }))
  const Card = Box.with({ style: { color: 'red' } }, { style: { order: 1 } })
    .with(({ label, ...rest }) => ({ ...rest, children: label }))
    .titled('card')
  expect(htmlOf(<Card label="Hi" />)).toBe(
    '<div title="card" style="color: red; order: 1;">Hi</div>',
  )
})
