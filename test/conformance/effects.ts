import { batch, createStore, derive, effect, inject, local, model, pipeline } from 'duetto'
import { expect, test } from 'vitest'
import { counter, todos } from '../support/shop.js'
import type { Driver } from './driver.js'

/** A log, and effects that write their runs and cleanups to it. */
export function journal() {
  const lines = []
  function note(name, value) {
    lines.push(`+${name}${value}`)
    return () => void lines.push(`-${name}${value}`)
  }
  return {
    note,
    logged: (name, read = (_args) => '') => effect(name, (a) => note(name, read(a))),
    take: () => lines.splice(0).join(' '),
  }
}

export function effectCases({ act, mount }: Driver): void {
  test('all that are due clean up, then run, in the order of the stages', () => {
    const store = createStore(counter)
    const { logged, take } = journal()
    const logic = pipeline()
      .with(inject('counter', store))
      .with(derive('tenfold', (a) => a.counter.state.count * 10))
      .with(logged('a', (a) => a.tenfold))
      .with(logged('b', (a) => a.props.id))
      .with(logged('c', (a) => a.counter.state.count + a.props.id))
      .with(logged('d'))
    const view = mount(logic, { props: { id: 'x' } })
    expect(take()).toBe('+a0 +bx +c0x +d')
    act(store.actions.increment)
    expect(take()).toBe('-a0 -c0x +a10 +c1x')
    view.setProps({ id: 'y' })
    expect(take()).toBe('-bx -c1x +by +c1y')
    view.setProps({ id: 'y', unread: 1 })
    act(() => store.actions.setOther(1))
    expect(take()).toBe('')
    view.unmount()
    expect(take()).toBe('-a10 -by -c1y -d')
    act(store.actions.increment)
    expect(take()).toBe('')
  })

  test('an effect follows what its last run read, and a batch runs it once', () => {
    const store = createStore(counter)
    const { setCount, setOther, setText } = store.actions
    const { logged, take } = journal()
    const read = ({ counter: { state } }) => (state.count ? state.text : state.other)
    mount(pipeline().with(inject('counter', store)).with(logged('a', read)))
    act(() => setText('t'))
    expect(take()).toBe('+a0')
    act(() => batch(() => (setOther(1), setCount(1), setText('u'))))
    act(() => setOther(2))
    expect(take()).toBe('-a0 +au')
  })

  test('an effect follows the inside of a derived row', () => {
    const store = createStore(todos)
    const { logged, take } = journal()
    const logic = pipeline()
      .with(derive('row', () => store.state.rows[0]))
      .with(logged('a', (a) => a.row.label))
    mount(logic)
    act(() => store.actions.rename(2, 'due'))
    act(() => store.actions.rename(1, 'uno'))
    expect(take()).toBe('+aone -aone +auno')
  })

  test('local stores start before the effects, and stop after them', () => {
    const { note, logged, take } = journal()
    const store = (name) =>
      local(
        name,
        model(name, {}).effect(() => note(name, '')),
      )
    const logic = pipeline().with(logged('a')).with(store('S')).with(logged('b')).with(store('T'))
    const view = mount(logic)
    expect(take()).toBe('+S +T +a +b')
    view.unmount()
    expect(take()).toBe('-a -b -S -T')
  })

  test('what one effect writes reaches the view and the others', () => {
    const { logged, take } = journal()
    const logic = pipeline()
      .with(local('counter', counter))
      .with(derive('count', (a) => a.counter.state.count))
      .with(logged('a', (a) => a.count))
      .with(effect('copy', (a) => a.counter.actions.setCount(a.props.n)))
      .with(logged('b', (a) => a.count))
    const view = mount(logic, { props: { n: 1 }, show: (a) => a.count })
    expect([view.text(), take()]).toEqual(['1', '+a0 +b1 -a0 +a1'])
    view.setProps({ n: 2 })
    expect([view.text(), take()]).toEqual(['2', '-a1 -b1 +a2 +b2'])
  })

  test('an effect that read a field just after a write follows the field, not its state', () => {
    const { logged, take } = journal()
    const logic = pipeline()
      .with(local('counter', counter))
      .with(derive('any', (a) => a.counter.state.count > 0))
      .with(effect('start', (a) => a.counter.actions.increment()))
      .with(logged('a', (a) => a.any))
    act(mount(logic).args().counter.actions.increment)
    expect(take()).toBe('+atrue')
  })

  test('an effect may write what it reads, until that settles', () => {
    const logic = pipeline()
      .with(local('counter', counter))
      .with(effect('climb', (a) => a.counter.state.count < 20 && a.counter.actions.increment()))
    const view = mount(logic, { show: (a) => a.counter.state.count })
    expect([view.text(), view.errors]).toEqual(['20', []])
  })

  test.each([
    ['state', (a) => a.counter.state.count],
    ['a derived field', (a) => a.count],
  ])('an endless loop through %s is an error that names the pipeline', (_, read) => {
    const logic = pipeline('Runaway')
      .with(local('counter', counter))
      .with(derive('count', (a) => a.counter.state.count))
      .with(effect('climb', (a) => a.counter.actions.setCount(read(a) + 1)))
    expect(mount(logic).errors.map(String)).toEqual([
      expect.stringContaining('[Runaway] Its effects trigger each other'),
    ])
  })

  test('many changes in a row, each with a write, are no loop', () => {
    const logic = pipeline()
      .with(local('counter', counter))
      .with(derive('count', (a) => a.counter.state.count))
      .with(effect('copy', (a) => a.counter.actions.setCount(a.props.n)))
    const view = mount(logic, { props: { n: 0 }, show: (a) => a.count })
    for (let n = 1; n <= 150; n++) view.setProps({ n })
    expect([view.text(), view.errors]).toEqual(['150', []])
  })

  test('a cleanup may write, and what it reads is not followed', () => {
    const store = createStore(counter)
    const logic = pipeline().with(
      effect('leave', ({ props }) => {
        const { id } = props
        return () => store.actions.setText(store.state.text + id)
      }),
    )
    const view = mount(logic, { props: { id: 'x' } })
    view.setProps({ id: 'y' })
    act(() => store.actions.setText('_' + store.state.text))
    view.unmount()
    expect(store.state.text).toBe('_xy')
  })

  test('a replaced effect keeps its place, and a result that is no function is ignored', () => {
    const { note, logged, take } = journal()
    const logic = pipeline()
      .with(logged('a'))
      .with(logged('b'))
      .with(effect('a', async () => note('z', '')))
    mount(logic).unmount()
    expect(take()).toBe('+z +b -b')
  })

  test('when one effect throws on mount, the others run and are cleaned up', () => {
    const { logged, take } = journal()
    const logic = pipeline()
      .with(logged('a'))
      .with(effect('parse', () => JSON.parse('{')))
      .with(logged('b'))
    const { errors, unmount } = mount(logic)
    unmount()
    expect([errors.map(({ name }) => name), take()]).toEqual([['SyntaxError'], '+a +b -a -b'])
  })

  test('an effect sees the right props and fields in a later callback', () => {
    let later
    const logic = pipeline()
      .with(local('counter', counter))
      .with(derive('label', (a) => a.counter.state.count + a.props.unit))
      .with(effect('listen', (a) => void (later = () => (a.counter.actions.increment(), a.label))))
    const view = mount(logic, { props: { unit: 'g' } })
    const first = later
    view.setProps({ unit: 'kg' })
    act(() => expect(later()).toBe('1kg'))
    expect(later).toBe(first)
  })

  test('an effect follows a field that is new at each run, once for each change', () => {
    const store = createStore(todos)
    const { logged, take } = journal()
    const logic = pipeline()
      .with(derive('rows', () => store.state.rows.slice(0, 2)))
      .with(derive('deep', (a) => ({ labels: a.rows.map((row) => row.label) })))
      .with(logged('a', (a) => a.deep.labels))
    const view = mount(logic, { show: (a) => a.deep.labels })
    act(() => store.actions.rename(3, 'tre'))
    act(() => store.actions.rename(1, 'uno'))
    expect([view.text(), take()]).toEqual(['uno,two', '+aone,two -aone,two +auno,two'])
  })

  test('one change that reaches effects through state, a row and a field keeps their order', () => {
    const store = createStore(todos)
    const { logged, take } = journal()
    const logic = pipeline()
      .with(derive('row', () => store.state.rows[0]))
      .with(derive('loud', (a) => a.row.label.toUpperCase()))
      .with(logged('a', (a) => a.row.label))
      .with(logged('b', () => store.state.rows[0].label))
      .with(logged('c', (a) => a.loud))
      .with(effect('rename', (a) => a.props.label && store.actions.rename(1, a.props.label)))
    const view = mount(logic)
    take()
    act(() => store.actions.rename(1, 'x'))
    expect(take()).toBe('-aone -bone -cONE +ax +bx +cX')
    view.setProps({ label: 'y' })
    expect(take()).toBe('-ax -bx -cX +ay +by +cY')
  })
}
