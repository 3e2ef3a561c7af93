/** @jsxImportSource solid-js */
import { screen } from '@solidjs/testing-library'
import {
  components,
  createStore,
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
import { Provider, component, render, useModel } from 'duetto/solid'
import { For, Show, createSignal } from 'solid-js'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { Boundary } from '../../../../test/support/boundary.solid.js'
import { countSurvivors } from '../../../../test/support/gc.js'
import { Api, counter, todos } from '../../../../test/support/shop.js'
import { mount } from './support.js'

let warn
const warnings = () => warn.mock.calls.splice(0).map(([message]) => message)
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => {
  const unexpected = warnings()
  warn.mockRestore()
  expect(unexpected).toEqual([])
})

describe('component', () => {
  const Hello = component('Hello')
    .with(render((a) => <p>{a.text}</p>))
    .with(derive('text', (a) => `Hello, ${a.props.name}`))

  test('it runs once, and props stay tracked through every stage', () => {
    const [cents, setCents] = createSignal(100)
    const [unit, setUnit] = createSignal()
    const ran = vi.fn()
    const Price = component()
      .with(defaultProps({ unit: 'EUR' }))
      .with(mapProps((outer) => ({ amount: outer.cents / 100, unit: outer.unit })))
      .with(derive('label', (a) => (ran('derive'), a.props.amount.toFixed(2))))
      .with(lifecycle(() => ran('lifecycle')))
      .with(render((a) => (ran('render'), (<p title={a.props.unit}>{a.label}</p>))))
    const after = mount(() => <Price cents={cents()} unit={unit()} />)
    expect(after(() => setCents(250))).toBe('<p title="EUR">2.50</p>')
    expect(after(() => setUnit('USD'))).toBe('<p title="USD">2.50</p>')
    expect(ran.mock.calls.join(' ')).toBe('derive lifecycle render derive')
  })

  test('it keeps the methods of a pipeline, registered ones too', () => {
    register({ name: (name) => defaultProps({ name }) })
    const Named = component(Hello).withName('Bo')
    const Plain = Named.with(render('text'))
    expect(mount(() => [<Named />, <Plain />])()).toBe('<p>Hello, Bo</p>text')
  })

  test('it is named after its pipeline, until withDisplayName', () => {
    const all = [component(), component(pipeline('Logic')), Hello.withDisplayName('Hi')]
    expect(all.map((each) => each.displayName)).toEqual(['Component', 'Logic', 'Hi'])
    expect(all.map((each) => each.name)).toEqual(['Component', 'Logic', 'Hi'])
  })

  test('one with no view is an error that shows the fix', () => {
    const [Blank, errors] = [component('Blank'), []]
    mount(() => (
      <Boundary errors={errors}>
        <Blank />
      </Boundary>
    ))()
    expect(errors[0].message).toContain('[Blank] This component has no view. Add .with(render(')
  })

  test('a ref arrives as args.ref, past mapProps, and is no prop', () => {
    const Input = component()
      .with(mapProps((outer) => ({ ...outer, id: 'name' })))
      .with(render((a) => <input {...a.props} ref={a.ref} />))
    const ref = vi.fn()
    expect(mount(() => [<Input ref={ref} />, <Input />])()).toBe('<input id="name">'.repeat(2))
    expect(ref.mock.calls.map(([input]) => input.id)).toHaveLength(1)
  })

  test('spread props gain and lose keys on an element', () => {
    const [props, setProps] = createSignal({ id: 'a' })
    const Box = component()
      .with(defaultProps({ lang: 'it' }))
      .with(render((a) => <p {...a.props} />))
    const after = mount(() => <Box {...props()} />)
    expect(after(() => setProps({ title: 'b' }))).toBe('<p lang="it" title="b"></p>')
  })

  test('a service that changes reaches derived fields', () => {
    const [api, setApi] = createSignal('a')
    const View = component()
      .with(inject('api', Api))
      .with(derive('loud', (a) => a.api.toUpperCase()))
      .with(render((a) => <p>{a.api + a.loud}</p>))
    const after = mount(() => (
      <Provider provide={[provide(Api, api())]}>
        <View />
      </Provider>
    ))
    expect(after(() => setApi('b'))).toBe('<p>bB</p>')
  })

  test('a page layout swaps its parts', () => {
    const Page = component('Page')
      .with(components({ Header: (props) => <h1>{props.title}</h1>, Sidebar: () => <nav /> }))
      .with(
        render((a) => {
          const { Header, Sidebar } = a.components
          return [<Header title={a.props.title} />, <Sidebar />]
        }),
      )
    const Print = Page.with(components({ Sidebar: () => null }))
    const [title, setTitle] = createSignal('A')
    const after = mount(() => [<Page title={title()} />, <Print title="P" />])
    expect(after(() => setTitle('B'))).toBe('<h1>B</h1><nav></nav><h1>P</h1>')
  })

  test("portable stages follow lifecycle's signals, and may write to a parent's", () => {
    const [heard, hear] = createSignal()
    const Switch = component()
      .with(lifecycle(() => createSignal(false)))
      .with(derive('label', (a) => (a.lifecycle[0]() ? 'on' : 'off')))
      .with(handlers({ flip: (a) => a.lifecycle[1]((on) => !on) }))
      .with(effect('tell', (a) => void a.props.onChange(a.label)))
      .with(render((a) => <button onClick={a.handlers.flip}>{a.label}</button>))
    const after = mount(() => [<Switch onChange={hear} />, <i>{heard()}</i>])
    expect(after()).toBe('<button>off</button><i>off</i>')
    expect(after(() => screen.getByText('off', { selector: 'button' }).click())).toBe(
      '<button>on</button><i>on</i>',
    )
  })

  test('an effect sees the DOM of the change that made it due', () => {
    const store = createStore(counter)
    const seen = []
    const View = component()
      .with(derive('count', () => store.state.count))
      .with(effect('read', (a) => void seen.push(a.count + screen.getByRole('note').textContent)))
      .with(render((a) => <p role="note">{a.count}</p>))
    const [shown, show] = createSignal(false)
    const after = mount(() => <Show when={shown()} children={<View />} />)
    after(() => show(true))
    after(store.actions.increment)
    expect(seen).toEqual(['00', '11'])
  })

  test('rows of a derived list keep their nodes', () => {
    const store = createStore(todos)
    const List = component()
      .with(derive('rows', () => store.state.rows.filter((row) => row.id > 1)))
      .with(render((a) => <For each={a.rows}>{(row) => <p>{row.label}</p>}</For>))
    const after = mount(() => <List />)
    const node = screen.getByText('two')
    after(() => store.actions.rename(2, 'due'))
    expect(after(() => store.update((s) => s.rows.reverse()))).toBe('<p>three</p><p>due</p>')
    expect(screen.getByText('due')).toBe(node)
  })

  test('a row whose item is deleted is disposed, and its failing field surfaces nowhere', () => {
    const store = createStore(todos)
    const Row = component()
      .with(derive('label', (a) => store.state.byId(a.props.id).label))
      .with(effect('read', (a) => void a.label))
      .with(render((a) => <p>{a.label}</p>))
    const after = mount(() => (
      <For each={useModel(store)[0].rows}>{(row) => <Row id={row.id} />}</For>
    ))
    after()
    expect(after(() => store.actions.remove(store.state.rows[1]))).toBe('<p>one</p><p>three</p>')
  })

  test('a store keeps no disposed instance alive', async () => {
    const store = createStore(counter)
    const references = []
    const View = component()
      .with(inject('counter', store))
      .with(derive('count', (a) => a.counter.state.count))
      .with(handlers({ read: (a) => a.count }))
      .with(effect('read', (a) => void (a.count + a.counter.state.other)))
      .with(render((a) => (references.push(new WeakRef(a.handlers)), (<p>{a.count}</p>))))
    const [shown, show] = createSignal(false)
    const after = mount(() => <Show when={shown()} children={<View />} />)
    for (let round = 0; round < 40; round++) after(() => show((was) => !was))
    expect(references).toHaveLength(20)
    expect(await countSurvivors(references)).toBeLessThan(3)
    store.dispose()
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
    return { store, later, Logic }
  }

  test('it gives all the arguments, tracked', () => {
    const { store, later, Logic } = setUp()
    const [unit, setUnit] = createSignal()
    function View(props) {
      const args = Logic.use(props)
      return <p>{args.label}</p>
    }
    const after = mount(() => <View unit={unit()} />)
    expect(after(store.actions.increment)).toBe('<p>1g</p>')
    expect(after(() => setUnit('kg'))).toBe('<p>1kg</p>')
    expect(later).toHaveBeenCalledOnce()
  })

  test('with a field, it gives that one and skips the stages after it', () => {
    const { store, later, Logic } = setUp()
    const after = mount(() => {
      const { state } = Logic.use('counter')
      return <p>{state.count}</p>
    })
    expect(after(store.actions.increment)).toBe('<p>1</p>')
    expect(later).not.toHaveBeenCalled()
    expect(() => Logic.use('lable')).toThrow('[Logic] There is no field "lable"')
  })

  test('a field that it gave by value warns once it has changed', () => {
    const { store, Logic } = setUp()
    const after = mount(() => Logic.use('label'))
    expect([after(), warnings()]).toEqual(['0g', []])
    after(store.actions.increment)
    expect(warnings()).toEqual([expect.stringContaining('Write const args = Logic.use()')])
  })
})

describe('destructuring', () => {
  const Logic = component('Logic')
    .with(inject('counter', createStore(counter)))
    .with(derive('label', (a) => a.counter.state.count))
    .with(handlers({ add() {} }))

  test.each([
    ['render', Logic.with(render(({ label }) => label))],
    ['lifecycle', Logic.with(lifecycle(({ label }) => label)).with(render(null))],
  ])('of a changing field in %s warns once, and shows the fix', (stage, View) => {
    mount(() => [<View />, <View />])()
    expect(warnings()).toEqual([
      expect.stringMatching(
        `^\\[Logic\\] "label" changes.* write ${stage}\\(\\(args\\) => … args.label`,
      ),
    ])
  })

  test('of props, stores and handlers is fine', () => {
    const View = Logic.with(
      render(({ props, counter: { state }, handlers: { add } }) => (
        <p onClick={add}>{props.mark + state.count}</p>
      )),
    )
    expect(mount(() => <View mark="#" />)()).toBe('<p>#0</p>')
  })
})
