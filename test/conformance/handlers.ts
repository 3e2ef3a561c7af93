import { batch, createStore, derive, effect, handlers, inject, pipeline } from 'duetto'
import { expect, test } from 'vitest'
import { counter, todos } from '../support/shop.js'
import type { Driver } from './driver.js'

export function handlerCases({ act, settle, mount }: Driver): void {
  const counting = () =>
    pipeline()
      .with(inject('counter', createStore(counter)))
      .with(derive('tenfold', (a) => a.counter.state.count * 10))
      .with(derive('label', (a) => `${a.tenfold}${a.props.unit ?? ''}`))

  test('they keep their identity, and see the latest props', () => {
    const logic = counting().with(
      handlers({ click: (a) => a.counter.actions.setCount((count) => count + a.props.step) }),
    )
    const view = mount(logic, { props: { step: 1 }, show: (a) => a.label })
    const first = view.args().handlers
    view.click()
    view.setProps({ step: 5 })
    view.click()
    expect(view.text()).toBe('60')
    expect(view.args().handlers).toBe(first)
  })

  test('they take parameters and return results', () => {
    const logic = pipeline().with(handlers({ add: (a, x, y) => a.props.base + x + y }))
    const view = mount(logic, { props: { base: 1 } })
    expect(view.args().handlers.add(2, 3)).toBe(6)
  })

  test('they see their own writes at once, in stores and derived fields, even in a batch', () => {
    const seen = []
    function step(a) {
      a.counter.actions.increment()
      seen.push(`${a.counter.state.count} ${a.label}`)
    }
    const logic = counting().with(handlers({ click: (a) => (step(a), batch(() => step(a))) }))
    const view = mount(logic, { show: (a) => a.label })
    view.click()
    expect([seen, view.text()]).toEqual([['1 10', '2 20'], '20'])
  })

  test('they see their own edit inside a derived row', () => {
    const store = createStore(todos)
    const logic = pipeline()
      .with(derive('row', () => store.state.rows[0]))
      .with(derive('loud', (a) => a.row.label.toUpperCase()))
      .with(handlers({ rename: (a, label) => (store.actions.rename(1, label), a.loud) }))
    const view = mount(logic, { show: (a) => a.loud })
    const { rename } = view.args().handlers
    act(() => batch(() => expect([rename('uno'), rename('un')]).toEqual(['UNO', 'UN'])))
    expect(view.text()).toBe('UN')
  })

  test('after an await, they see what is current then', async () => {
    const logic = counting().with(
      handlers({
        async later(a, wait) {
          await wait
          a.counter.actions.increment()
          return `${a.props.unit} ${a.label}`
        },
      }),
    )
    const view = mount(logic, { props: { unit: 'g' } })
    let resume, result
    const pending = view.args().handlers.later(new Promise((resolve) => (resume = resolve)))
    view.setProps({ unit: 'kg' })
    await settle(async () => (resume(), (result = await pending)))
    expect(result).toBe('kg 10kg')
  })

  test('blocks merge by key, and a replacement may call what it replaced', () => {
    const seen = []
    const original = pipeline()
      .with(handlers({ greet: () => 'hello', part: () => 'bye' }))
      .with(effect('greets', (a) => void seen.push(a.handlers.greet())))
    const logic = original
      .with(derive('name', () => 'Ada'))
      .with(handlers({ greet: (a) => `${a.handlers.greet()} ${a.name}` }))
      .with(handlers({ both: (a) => `${a.handlers.greet()}, ${a.handlers.part()}` }))
    const view = mount(logic)
    mount(original)
    expect(view.args().handlers.both()).toBe('hello Ada, bye')
    expect(seen).toEqual(['hello Ada', 'hello'])
  })

  test('an effect does not follow what a handler reads', () => {
    const seen = []
    const logic = counting()
      .with(handlers({ read: (a) => `${a.counter.state.count} ${a.label} ${a.props.unit}` }))
      .with(effect('once', (a) => void seen.push(a.handlers.read())))
    const view = mount(logic, { props: { unit: 'g' } })
    act(view.args().counter.actions.increment)
    view.setProps({ unit: 'kg' })
    expect(seen).toEqual(['0 0g g'])
  })

  test('they still work after the unmount', () => {
    const logic = counting().with(
      handlers({ late: (a) => (a.counter.actions.increment(), a.label) }),
    )
    const view = mount(logic, { props: { unit: 'g' } })
    const { late } = view.args().handlers
    view.unmount()
    expect(late()).toBe('10g')
  })

  test('their error goes to their caller', () => {
    const view = mount(pipeline().with(handlers({ parse: (_, text) => JSON.parse(text) })))
    expect(() => view.args().handlers.parse('{')).toThrow(SyntaxError)
    expect(view.errors).toEqual([])
  })
}
