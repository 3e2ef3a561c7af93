import { defaultProps, derive, effect, mapProps, pipeline } from 'duetto'
import { expect, test, vi } from 'vitest'
import type { Driver } from './driver.js'

const allProps = (a) => JSON.stringify(Object.entries(a.props).sort())

export function propsCases({ mount }: Driver): void {
  test('a default fills undefined, and no other value', () => {
    const logic = pipeline().with(defaultProps({ size: 'small' }))
    const view = mount(logic, { show: (a) => a.props.size })
    const texts = ['large', undefined, null, 0, false].map((size) => {
      view.setProps({ size })
      return view.text()
    })
    expect(texts).toEqual(['large', 'small', 'null', '0', 'false'])
  })

  test('later defaults beat earlier ones, and a passed prop beats both', () => {
    const logic = pipeline()
      .with(defaultProps({ size: 'small', tone: 'grey' }))
      .with(derive('label', (a) => `${a.props.size} ${a.props.tone}`))
      .with(defaultProps({ size: 'large' }))
    const view = mount(logic, { show: (a) => a.label })
    expect(view.text()).toBe('large grey')
    view.setProps({ size: 'huge' })
    expect(view.text()).toBe('huge grey')
  })

  test('a function of defaults follows only the props that it read', () => {
    const defaults = vi.fn((props) => ({ height: props.width * 2 }))
    const logic = pipeline().with(defaultProps(defaults))
    const view = mount(logic, { props: { width: 1 }, show: (a) => a.props.height })
    view.setProps({ width: 2 })
    expect(view.text()).toBe('4')
    view.setProps({ width: 2, height: 9 })
    expect([view.text(), defaults.mock.calls.length]).toEqual(['9', 2])
  })

  test('props stages run before all others, the last added first', () => {
    const append = (letter) => mapProps(({ trail }) => ({ trail: trail + letter }))
    const logic = pipeline()
      .with(append('c'))
      .with(derive('seen', (a) => a.props.trail))
      .with(append('b'))
      .with(defaultProps({ trail: 'a' }))
    const view = mount(logic, { show: (a) => a.seen })
    expect(view.text()).toBe('abc')
    view.setProps({ trail: 'z' })
    expect(view.text()).toBe('zbc')
  })

  test('mapProps hides the outer props, and keys may come and go', () => {
    const logic = pipeline()
      .with(defaultProps({ unit: 'EUR' }))
      .with(mapProps(({ cents, ...rest }) => ({ ...rest, amount: cents / 100 })))
      .with(derive('all', allProps))
    const view = mount(logic, { props: { cents: 250 }, show: (a) => `${a.all}${allProps(a)}` })
    expect(view.text()).toBe('[["amount",2.5],["unit","EUR"]]'.repeat(2))
    view.setProps({ cents: 100, id: 7 })
    expect(view.text()).toBe('[["amount",1],["id",7],["unit","EUR"]]'.repeat(2))
    view.setProps({ cents: 100 })
    expect(view.text()).toBe('[["amount",1],["unit","EUR"]]'.repeat(2))
  })

  test('`in` follows a key that comes and goes', () => {
    const logic = pipeline()
      .with(defaultProps({ size: 1 }))
      .with(derive('has', (a) => ['id' in a.props, 'size' in a.props]))
    const view = mount(logic, { show: (a) => a.has })
    expect(view.text()).toBe('false,true')
    view.setProps({ id: undefined })
    expect(view.text()).toBe('true,true')
  })

  test('a prop that comes out the same is no change for later stages', () => {
    const seen = []
    const logic = pipeline()
      .with(defaultProps({ tone: 'grey' }))
      .with(mapProps(({ n, tone }) => ({ even: n % 2 === 0, n, tone })))
      .with(effect('note', ({ props }) => void seen.push(`${props.even} ${props.tone}`)))
    const view = mount(logic, { props: { n: 0 } })
    view.setProps({ n: 2 })
    view.setProps({ n: 2, tone: 'grey' })
    view.setProps({ n: 3 })
    expect(seen).toEqual(['true grey', 'false grey'])
  })

  test('a function that returns no props is an error that names the pipeline', () => {
    const { errors } = mount(pipeline('Price').with(mapProps(() => {})))
    expect(errors.map(String)).toEqual([expect.stringContaining('[Price] mapProps returned')])
  })
}
