// React is the reference here: it takes each bag as it is.
import { controlled, derive, local, mergeDomProps, model, pipeline } from 'duetto'
import { expect, test } from 'vitest'
import { type, type Driver, type Part } from './driver.js'

const attributesOf = (element: Element) =>
  Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))

const later = () => new Promise((resolve) => setTimeout(resolve))

export function domPropsCases({ act, mount }: Driver): void {
  function spread(tag: Part['tag'], bag: object, children?: Part[]) {
    const view = { tag, children, bag: (a) => a.props.bag }
    const { container, setProps } = mount(pipeline(), { props: { bag }, view })
    const element = container.firstChild as HTMLInputElement
    return { element, change: (next) => setProps({ bag: next }) }
  }

  test.each([
    [
      'div',
      { className: 'a b', htmlFor: 'x', tabIndex: -1 },
      { class: 'a b', for: 'x', tabindex: '-1' },
    ],
    [
      'div',
      { 'aria-expanded': false, 'aria-modal': true, 'data-on': false },
      { 'aria-expanded': 'false', 'aria-modal': 'true', 'data-on': 'false' },
    ],
    ['div', { draggable: true, spellCheck: false }, { draggable: 'true', spellcheck: 'false' }],
    [
      'div',
      { hidden: true, itemScope: true, download: false, id: null },
      { hidden: '', itemscope: '' },
    ],
    ['input', { readOnly: true, disabled: false, required: true }, { readonly: '', required: '' }],
    [
      'input',
      { autoComplete: 'off', maxLength: 3, defaultValue: 'a' },
      { autocomplete: 'off', maxlength: '3', value: 'a' },
    ],
    [
      'svg',
      { viewBox: '0 0 1 1', strokeWidth: 2, tabIndex: 0, className: 'c' },
      { viewBox: '0 0 1 1', 'stroke-width': '2', tabindex: '0', class: 'c' },
    ],
  ] as const)('a %s with %o', (tag, bag, attributes) => {
    expect(attributesOf(spread(tag, bag).element)).toEqual(attributes)
  })

  const options = ['a', 'b', 'c'].map((value): Part => ({ tag: 'option', bag: () => ({ value }) }))
  const pickedIn = (select) => [...select.options].filter((it) => it.selected).map((it) => it.value)

  test.each([
    [{ defaultValue: 'b' }, ['b']],
    [{ defaultValue: ['a', 'c'], multiple: true }, ['a', 'c']],
    [{ value: 'c', onChange() {} }, ['c']],
    [{ value: ['b', 'c'], multiple: true, onChange() {} }, ['b', 'c']],
  ])('a select with %o picks its options', async (bag, picked) => {
    const { element } = spread('select', bag, options)
    await later()
    expect(pickedIn(element)).toEqual(picked)
  })

  test.each(['select', 'textarea'] as const)(
    'a default yields to the user in a %s',
    async (tag) => {
      const inside = tag === 'select' ? options : undefined
      const { element, change } = spread(tag, { defaultValue: 'b' }, inside)
      await later()
      expect(element.value).toBe('b')
      element.value = 'c'
      change({ defaultValue: 'b', id: 'other' })
      await later()
      expect(element.value).toBe('c')
    },
  )

  test.each(['undefined', 'absent'])('attributes and handlers go once they are %s', (how) => {
    const log = []
    const bag = {
      id: 'a',
      className: 'b',
      hidden: true,
      'aria-label': 'c',
      tabIndex: 0,
      onClick: () => log.push('click'),
      onClickCapture: () => log.push('capture'),
      onScroll: () => log.push('scroll'),
    }
    const { element, change } = spread('div', bag)
    const fire = () => act(() => (element.click(), element.dispatchEvent(new Event('scroll'))))
    change({ ...bag })
    fire()
    change(how === 'absent' ? {} : Object.fromEntries(Object.keys(bag).map((key) => [key])))
    fire()
    expect([attributesOf(element), log]).toEqual([{}, ['capture', 'click', 'scroll']])
  })

  test('a style is camel-cased, with pixels for lengths only', () => {
    const style = {
      marginTop: 4,
      top: 0,
      zIndex: 2,
      lineHeight: 1.5,
      flexGrow: 1,
      '--myGap': 3,
      color: undefined,
    }
    const { element, change } = spread('div', { style })
    expect(element.style.cssText.replace('top: 0;', 'top: 0px;')).toBe(
      'margin-top: 4px; top: 0px; z-index: 2; line-height: 1.5; flex-grow: 1; --myGap: 3;',
    )
    change({ style: { marginTop: undefined, width: '50%' } })
    expect(element.style.cssText).toBe('width: 50%;')
  })

  test('markup in an attribute stays text', () => {
    const title = '"><img src=x>'
    expect(attributesOf(spread('div', { title }).element)).toEqual({ title })
  })

  test('onChange comes at each keystroke, after onInput, and not again on leaving', () => {
    const log = []
    const note = (name) => (event) => log.push(`${name} ${event.currentTarget.value}`)
    const { element } = spread('input', { onChange: note('change'), onInput: note('input') })
    act(() => type(element, 'a'))
    act(() => type(element, 'ab'))
    act(() => element.dispatchEvent(new Event('change', { bubbles: true })))
    expect(log).toEqual(['input a', 'change a', 'input ab', 'change ab'])
  })

  test('focus and blur bubble, capturing comes first, and a double click is heard', () => {
    const log = []
    const bagOf = (who, ...names) =>
      Object.fromEntries(names.map((name) => [name, () => log.push(`${who} ${name}`)]))
    const { element } = spread(
      'div',
      bagOf('outer', 'onFocus', 'onFocusCapture', 'onBlur', 'onDoubleClick'),
      [{ tag: 'input', bag: () => bagOf('inner', 'onFocus') }],
    )
    const input = element.querySelector('input')!
    act(() => input.focus())
    act(() => input.blur())
    act(() => input.dispatchEvent(new MouseEvent('dblclick', { bubbles: true })))
    expect(log).toEqual([
      'outer onFocusCapture',
      'inner onFocus',
      'outer onFocus',
      'outer onBlur',
      'outer onDoubleClick',
    ])
  })

  test('a field with a value shows only what its bag accepts', async () => {
    const logic = pipeline().with(controlled('text', ''))
    const bag = (a) => ({
      value: a.text.value,
      onChange: (event) => a.text.set(event.currentTarget.value.replace(/\D/g, '')),
    })
    const input = mount(logic, { view: { tag: 'input', bag } }).container.querySelector('input')!
    for (const [typed, shown] of [
      ['1', '1'],
      ['1a', '1'],
      ['12', '12'],
    ]) {
      act(() => type(input, typed))
      await later()
      expect(input.value).toBe(shown)
    }
  })

  test('a refused click leaves a checkbox and a group of radio buttons as they were', async () => {
    const box = (kind, checked): Part => ({
      tag: 'input',
      bag: () => ({ type: kind, name: kind, checked, onChange() {} }),
    })
    const { element } = spread('div', {}, [
      box('checkbox', false),
      box('radio', true),
      box('radio', false),
    ])
    const inputs = [...element.querySelectorAll('input')]
    act(() => inputs[0].click())
    act(() => inputs[2].click())
    await later()
    expect(inputs.map(({ checked }) => checked)).toEqual([false, true, false])
  })

  test('autoFocus focuses once, and an object serves as a ref', async () => {
    const ref = { current: null }
    const { element, change } = spread('input', { autoFocus: true, ref })
    await later()
    expect([document.activeElement, ref.current]).toEqual([element, element])
    element.blur()
    change({ autoFocus: true, ref, title: 'changed' })
    await later()
    expect(document.activeElement).toBe(document.body)
  })

  test("a caller's props merge into a bag, and stay current", () => {
    const log = []
    const own = { className: 'own', title: 'own', onClick: () => log.push('own') }
    const view: Part = { tag: 'button', bag: (a) => mergeDomProps(own, a.props) }
    const { container, setProps } = mount(pipeline(), { view, props: { title: 'first' } })
    setProps({ className: 'given', title: undefined, onClick: () => log.push('given') })
    const button = container.querySelector('button')!
    act(() => button.click())
    expect([attributesOf(button), log]).toEqual([
      { class: 'own given', title: 'own' },
      ['own', 'given'],
    ])
  })

  test('a derived function of an item follows the state and the props that its calls read', () => {
    const logic = pipeline()
      .with(local('menu', model('menu', { active: 'a' })))
      .with(
        derive('itemProps', ({ menu, props }) => (id) => ({
          className: menu.state.active === id ? props.activeClass : 'idle',
          onClick: () => menu.actions.setActive(id),
        })),
      )
    const children = ['a', 'b'].map((id): Part => ({ tag: 'button', bag: (a) => a.itemProps(id) }))
    const { container, setProps } = mount(logic, {
      view: { tag: 'div', children },
      props: { activeClass: 'on' },
    })
    const buttons = [...container.querySelectorAll('button')]
    act(() => buttons[1].click())
    expect(buttons.map(({ className }) => className)).toEqual(['idle', 'on'])
    setProps({ activeClass: 'lit' })
    expect(buttons.map(({ className }) => className)).toEqual(['idle', 'lit'])
  })
}
