/** @jsxImportSource solid-js */
import { createSystem, defaultProps, derive, mapProps, provide } from 'duetto'
import { Provider, component, render, useService, withProvider } from 'duetto/solid'
import { Show, createMemo, createSignal } from 'solid-js'
import { describe, expect, test, vi } from 'vitest'
import { Api } from '../../../../test/support/shop.js'
import { mount } from './support.js'

const view = (props) => (
  <Provider provide={[provide(Api, 'inner')]}>
    <Show when={props.open}>
      <p title={props.title}>{props.children}</p>
    </Show>
  </Provider>
)

const Base = component().with(render((a) => view(a.props)))
const System = createSystem((applyProps) => (props) => view(applyProps(props, createMemo)))
const Unmemoized = createSystem((applyProps) => (props) => view(applyProps(props)))

const spread = (props) => ({ ...props })
const rest = ({ title, ...others }) => ({ ...others, title })
const pick = ({ open, title, children }) => ({ open, title, children })

describe.each([
  ['no props stage', Base],
  ['defaultProps', Base.with(defaultProps({ children: 'none' }))],
  ['a function of defaults', Base.with(defaultProps((props) => ({ ...props, id: 1 })))],
  ['mapProps that spreads', Base.with(mapProps(spread))],
  ['mapProps with a rest', Base.with(mapProps(rest))],
  ['mapProps that picks', Base.with(mapProps(pick))],
  ['mapProps that passes on', Base.with(mapProps((props) => props))],
  [
    'a stack',
    Base.with(mapProps(pick))
      .with(defaultProps({ id: 1 }))
      .with(mapProps(rest)),
  ],
  ['withProvider', withProvider(Base.with(mapProps(spread)), [provide(Api, 'outer')])],
  ['a derive of other props', Base.with(derive('title', (a) => a.props.title))],
  ['a system', System.with({ id: 1 }, rest, { lang: 'it' }, pick)],
  ['a system with no memo', Unmemoized.with({ id: 1 })],
])('through %s', (_, Panel) => {
  test('children are evaluated once, late, under the provider', () => {
    const made = vi.fn()
    const Child = () => (made(), (<>{useService(Api)}</>))
    const [open, setOpen] = createSignal(false)
    const [title, setTitle] = createSignal('a')
    const after = mount(() => (
      <Panel open={open()} title={title()}>
        <Child />
      </Panel>
    ))
    expect([after(), made.mock.calls.length]).toEqual(['', 0])
    expect(after(() => setOpen(true))).toBe('<p title="a">inner</p>')
    expect(after(() => setTitle('b'))).toBe('<p title="b">inner</p>')
    expect(made).toHaveBeenCalledOnce()
  })

  test('children that are text stay tracked', () => {
    const [text, setText] = createSignal('a')
    const after = mount(() => <Panel open>{text()}</Panel>)
    expect(after(() => setText('b'))).toBe('<p>b</p>')
  })
})

test('mapProps may wrap the children, or work on them as text', () => {
  const Bold = Base.with(mapProps((props) => ({ open: true, children: <b>{props.children}</b> })))
  const Loud = Base.with(
    mapProps((props) => ({ open: true, children: props.children.toUpperCase() })),
  )
  const [text, setText] = createSignal('a')
  const after = mount(() => [<Bold>{text()}</Bold>, <Loud>{text()}</Loud>])
  expect(after()).toBe('<p><b>a</b></p><p>A</p>')
  expect(after(() => setText('b'))).toBe('<p><b>b</b></p><p>B</p>')
})

test('a system on a Solid component runs its functions once for each change, and has helpers', () => {
  const toTitle = vi.fn(({ n }) => ({ open: true, title: n * 2, children: n }))
  const Twice = System.extend((system) => ({ from: (n) => system.with({ n }) }))
    .with(toTitle)
    .from(1)
  const [n, setN] = createSignal()
  const after = mount(() => <Twice n={n()} />)
  expect(after()).toBe('<p title="2">1</p>')
  expect(after(() => setN(4))).toBe('<p title="8">4</p>')
  expect(toTitle).toHaveBeenCalledTimes(2)
})
