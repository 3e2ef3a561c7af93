import { controlled, derive, effect, elements, handlers, pipeline, uniqueId } from 'duetto'
import { describe, expect, test } from 'vitest'
import type { Driver, Part } from './driver.js'

export function elementCases({ act, mount }: Driver): void {
  const ways = {
    'as a ref': (name) => ({ ref: (a) => a.elements[name] }),
    'in a bag': (name) => ({ bag: (a) => ({ ref: a.elements[name], title: a.props.title }) }),
  }

  describe.each(Object.keys(ways))('%s', (way) => {
    const view: Part = {
      tag: 'div',
      ...ways[way]('root'),
      children: [
        { tag: 'input', when: (a) => a.props.shown === 'input', ...ways[way]('field') },
        { tag: 'button', when: (a) => a.props.shown === 'button', ...ways[way]('field') },
      ],
    }

    test.each([false, true])('effects see elements come and go (detached: %s)', (detached) => {
      let seen
      const logic = pipeline()
        .with(elements('root', 'field'))
        .with(
          effect('look', ({ props, elements: { root, field } }) => {
            seen = [props.shown, root.current?.localName, field.current?.localName ?? null]
          }),
        )
      const { setProps, args, unmount } = mount(logic, { view, detached })
      const { root, field } = args().elements
      expect(seen).toEqual([undefined, 'div', null])
      for (const shown of ['input', 'button', 'input', 'nothing', 'button']) {
        setProps({ shown })
        expect(seen).toEqual([shown, 'div', shown === 'nothing' ? null : shown])
      }
      setProps({ shown: 'button', title: 'changed' })
      expect(field.current.localName).toBe('button')
      expect(args().elements.field).toBe(field)
      unmount()
      expect([root.current, field.current]).toEqual([null, null])
    })

    test('an element that nobody asked for is gone all the same', async () => {
      const logic = pipeline().with(elements('root')).with(elements('field'))
      const { setProps, args, container } = mount(logic, { view, props: { shown: 'input' } })
      await Promise.resolve()
      setProps({})
      expect(args().elements.field.current).toBe(null)
      expect(args().elements.root.current).toBe(container.firstChild)
    })
  })

  test('a ref, a handler and a setter keep their identity in a derived bag', () => {
    const logic = pipeline()
      .with(controlled('open', false))
      .with(elements('root'))
      .with(handlers({ toggle: (a) => a.open.set(!a.open.value) }))
      .with(
        derive('bag', (a) => ({
          ref: a.elements.root,
          title: `${a.open.value}`,
          onClick: a.handlers.toggle,
        })),
      )
      .with(
        derive('api', (a) => ({
          set: a.open.set,
          root: a.elements.root,
          toggle: a.handlers.toggle,
        })),
      )
    const { args, container } = mount(logic, { view: { tag: 'button', bag: (a) => a.bag } })
    const button = container.querySelector('button')!
    act(() => button.click())
    const a = args()
    expect([button.title, a.elements.root.current]).toEqual(['true', button])
    expect(a.bag.ref).toBe(a.elements.root)
    expect(a.bag.onClick).toBe(a.handlers.toggle)
    expect(a.api).toEqual({ set: a.open.set, root: a.elements.root, toggle: a.handlers.toggle })
  })

  test('ids differ by field and by instance, last, and fit a selector', () => {
    const logic = pipeline().with(uniqueId('id')).with(uniqueId('other'))
    const view: Part = { tag: 'div', bag: (a) => ({ id: a.id }) }
    const [first, second] = [mount(logic, { view }), mount(logic, { view })]
    const ids = () => [first, second].flatMap(({ args }) => [args().id, args().other])
    const before = ids()
    first.setProps({ changed: true })
    expect(ids()).toEqual(before)
    expect(new Set(before).size).toBe(4)
    expect(document.querySelector(`#${before[2]}`)).toBe(second.container.firstChild)
  })
}
