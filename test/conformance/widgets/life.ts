import { controlled, defaultProps, derive, effect, handlers, pipeline } from 'duetto'
import { expect, test } from 'vitest'
import type { Driver, Part } from './driver.js'

export function lifeCases({ act, mount }: Driver): void {
  const logging = (log: string[], name: string, read: (args) => unknown) =>
    effect(name, (a) => {
      const value = read(a)
      log.push(`run ${name} ${value}`)
      return () => log.push(`clean ${name} ${value}`)
    })

  test('effects and clean-ups keep the order of the stages, and each run is cleaned once', () => {
    const log = []
    const logic = pipeline()
      .with(controlled('step', 1))
      .with(logging(log, 'first', (a) => a.step.value))
      .with(logging(log, 'still', () => 0))
      .with(logging(log, 'last', (a) => a.step.value))
    const { args, unmount } = mount(logic)
    // Strict Mode mounts twice.
    const mounts = ['run first 1', 'run still 0', 'run last 1']
    const twice = [...mounts, ...mounts.map((line) => line.replace('run', 'clean')), ...mounts]
    expect([mounts, twice]).toContainEqual(log.splice(0))
    act(() => args().step.set(2))
    expect(log.splice(0)).toEqual(['clean first 1', 'clean last 1', 'run first 2', 'run last 2'])
    unmount()
    expect(log).toEqual(['clean first 2', 'clean still 0', 'clean last 2'])
  })

  test('an effect sees the page as it is after the change', () => {
    let seen
    const logic = pipeline()
      .with(controlled('step', 1))
      .with(effect('look', (a) => void (seen = [a.step.value, document.body.textContent])))
    const { args } = mount(logic, { view: { tag: 'div', text: (a) => a.step.value } })
    act(() => args().step.set(2))
    expect(seen).toEqual([2, '2'])
  })

  test.each([{ size: undefined, note: undefined }, {}])(
    'every stage hears of props %o',
    (props) => {
      const log = []
      const logic = pipeline()
        .with(defaultProps({ size: 'small' }))
        .with(derive('label', (a) => `${a.props.size} ${a.props.note}`))
        .with(handlers({ read: (a) => [a.props.size, a.props.note] }))
        .with(logging(log, 'note', (a) => a.props.note))
      const { setProps, container, args } = mount(logic, {
        props: { size: 'large', note: 'A' },
        view: { tag: 'div', text: (a) => a.label },
      })
      log.length = 0
      setProps(props)
      expect(container.textContent).toBe('small undefined')
      expect(args().handlers.read()).toEqual(['small', undefined])
      expect(log).toEqual(['clean note A', 'run note undefined'])
    },
  )

  const failure = new Error('No such step')
  function failAtTwo(a): void {
    if (a.step.value === 2) throw failure
  }

  test.each([
    ['derive', derive('broken', failAtTwo)],
    ['an effect', effect('broken', failAtTwo)],
    ['a custom stage', { field: 'broken', provide: (_, host) => host.derive(failAtTwo) }],
  ])('an error in %s reaches the boundary, and every effect is cleaned once', (_, stage) => {
    const log = []
    const logic = pipeline()
      .with(controlled('step', 1))
      .with(logging(log, 'other', () => 0))
      .with(stage)
    const atOnce = mount(logic, { props: { step: 2 } })
    const later = mount(logic)
    act(() => later.args().step.set(2))
    for (const { errors, container } of [atOnce, later]) {
      expect([[...new Set(errors)], container.textContent]).toEqual([[failure], 'failed'])
    }
    // Solid 2's boundary keeps its children alive, in case they recover.
    for (const { unmount } of [atOnce, later]) unmount()
    const count = (word) => log.filter((line) => line.startsWith(word)).length
    expect(count('run')).toBeGreaterThan(0)
    expect(count('clean')).toBe(count('run'))
  })

  test("a callback's error goes to the caller of set, and the value is kept", () => {
    const onStepChange = () => failAtTwo({ step: { value: 2 } })
    const { args, errors } = mount(pipeline().with(controlled('step', 1)), {
      props: { onStepChange },
    })
    act(() => expect(() => args().step.set(2)).toThrow(failure))
    expect([args().step.value, errors]).toEqual([2, []])
  })

  const counter = pipeline('Counter').with(controlled('count', 0))
  const view: Part = {
    tag: 'button',
    bag: (a) => ({ onClick: () => a.count.set((n) => n + 1) }),
    text: (a) => a.count.value,
  }

  test.each([
    ['use', (Counter, props) => Counter.use('render', props)],
    ['hook', (Counter, props) => Counter.hook('render')(props)],
  ])("'render' in %s gives a live view", (_, through) => {
    const log = []
    const logic = counter.with(logging(log, 'log', (a) => a.count.value))
    const { container, setProps, unmount } = mount(logic, {
      view,
      through,
      props: { defaultCount: 1 },
    })
    act(() => container.querySelector('button')!.click())
    expect(container.textContent).toBe('2')
    setProps({ count: 7 })
    expect(container.textContent).toBe('7')
    unmount()
    expect(log.at(-1)).toBe('clean log 7')
  })

  test('a hook gives one field and skips the later stages, or gives all the arguments', () => {
    const log = []
    const logic = counter.with(logging(log, 'later', () => 0))
    let got
    const through = (field, given?) => (Counter) => void (got = Counter.hook(field)(given))

    mount(logic, { through: through('count', { defaultCount: 3 }) })
    act(() => got.set(4))
    expect([got.value, log]).toEqual([4, []])

    mount(logic, { through: through(undefined) })
    expect([got.count.value, log.at(-1)]).toEqual([0, 'run later 0'])
  })

  test('a hook for an unknown field is refused when it is made', () => {
    const { errors } = mount(counter, { through: (Counter) => void Counter.hook('cuont') })
    expect(errors[0].message).toMatch(/^\[Counter\] .*"cuont"/)
  })
}
