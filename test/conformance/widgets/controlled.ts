import { controlled, defaultProps, derive, effect, handlers, pipeline } from 'duetto'
import { expect, test, vi } from 'vitest'
import type { Driver, Part } from './driver.js'

export function controlledCases({ act, mount }: Driver): void {
  const counter = pipeline('Counter').with(controlled('count', 0))
  const view: Part = { tag: 'div', text: (a) => a.count.value }

  function start(props = {}, logic = counter) {
    const onCountChange = vi.fn()
    const mounted = mount(logic, { props: { ...props, onCountChange }, view })
    return {
      ...mounted,
      text: () => mounted.container.textContent,
      heard: () => onCountChange.mock.calls,
      set: (...values) => act(() => values.forEach((value) => mounted.args().count.set(value))),
      pass: (next) => mounted.setProps({ ...next, onCountChange }),
    }
  }

  test('it starts from the default prop, which is read once, or else from the fallback', () => {
    expect(start().text()).toBe('0')
    expect(start({ defaultCount: undefined }).text()).toBe('0')
    expect(start({ defaultCount: null }).text()).toBe('null')
    expect(start({}, counter.with(defaultProps({ defaultCount: 7 }))).text()).toBe('7')
    const { text, pass } = start({ defaultCount: 3 })
    pass({ defaultCount: 4 })
    expect(text()).toBe('3')
  })

  test('set takes values and updaters, which see the writes before them', () => {
    const { text, set, heard } = start()
    set(
      5,
      (n) => n + 1,
      (n) => n * 2,
    )
    expect(text()).toBe('12')
    expect(heard()).toEqual([[5], [6], [12]])
  })

  test.each([{ defaultCount: NaN }, { count: NaN }])('only a change calls back: %o', (props) => {
    const { set, heard } = start(props)
    set(NaN, (n) => n)
    expect(heard()).toEqual([])
  })

  test('a handler that holds the field reads what it has just set', () => {
    const seen = []
    const bump = ({ count }) => (count.set(count.value + 1), seen.push(count.value))
    const logic = counter
      .with(handlers({ bump }))
      .with(derive('bag', ({ count }) => ({ onClick: () => bump({ count }) })))
    const { args, text } = start({}, logic)
    act(() => args().handlers.bump())
    act(() => args().bag.onClick())
    expect([seen, text(), { ...args().count }.value]).toEqual([[1, 2], '2', 2])
  })

  test('a prop rules, even a null one, and set only calls back', () => {
    const { text, set, heard, pass } = start({ count: 1, defaultCount: 9 })
    set((n) => n + 1)
    expect([text(), heard()]).toEqual(['1', [[2]]])
    pass({ count: null })
    expect([text(), heard()]).toEqual(['null', [[2]]])
  })

  test.each([{ count: undefined }, {}])('its own value is back when the props are %o', (props) => {
    const { text, set, pass } = start()
    set(2)
    pass({ count: 10 })
    set(11)
    pass(props)
    expect(text()).toBe('2')
    set((n) => n + 1)
    expect(text()).toBe('3')
  })

  test('set keeps its identity, and calls the newest callback, if there is one', () => {
    const { args, setProps, heard, text } = start()
    const { set } = args().count
    const onCountChange = vi.fn()
    setProps({ onCountChange })
    act(() => set(1))
    setProps({ onCountChange: undefined })
    act(() => set(2))
    expect(args().count.set).toBe(set)
    expect([heard(), onCountChange.mock.calls, text()]).toEqual([[], [[1]], '2'])
  })

  test('each instance has a value of its own', () => {
    const [first, second] = [start(), start()]
    first.set(1)
    expect([first.text(), second.text()]).toEqual(['1', '0'])
  })

  test('later stages follow it, and a handler reads its own write', () => {
    const seen = []
    const { args, pass } = start(
      {},
      counter
        .with(derive('double', (a) => a.count.value * 2))
        .with(effect('log', (a) => void seen.push(a.count.value)))
        .with(handlers({ add: (a) => (a.count.set((n) => n + 1), [a.count.value, a.double]) })),
    )
    seen.length = 0
    let read
    act(() => (read = args().handlers.add()))
    pass({ unrelated: true })
    pass({ count: 5 })
    expect([read, seen, args().double]).toEqual([[1, 2], [1, 5], 10])
  })

  test('an effect may set it', () => {
    const clamp = effect('clamp', (a) => void (a.count.value > 9 && a.count.set(9)))
    const { text, set, heard } = start({}, counter.with(clamp))
    set(20)
    expect([text(), heard()]).toEqual(['9', [[20], [9]]])
  })

  test('an object is held as it is', () => {
    const { args, set } = start()
    const picked = { id: 1, tags: [], describe: () => 'one' }
    set(picked)
    expect(args().count.value).toBe(picked)
  })
}
