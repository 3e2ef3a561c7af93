import { signal } from '@preact/signals-core'
import {
  components,
  createScope,
  createStore,
  derive,
  effect,
  inject,
  local,
  model,
  pipeline,
  provide,
  service,
} from 'duetto'
import { expect, test, vi } from 'vitest'
import { Api, counter, profile, slowApi, todos } from '../support/shop.js'
import { Locale, translation } from '../support/translation.js'
import type { Driver } from './driver.js'

export function fieldCases({ act, settle, mount }: Driver): void {
  test('inject finds the nearest store, a service, a fallback and a store as it is', () => {
    const outer = createScope([provide(counter, { state: { count: 1 } }), provide(Api, 'api')])
    const scope = createScope([provide(counter, { state: { count: 2 } })], { parent: outer })
    const logic = pipeline()
      .with(inject('near', counter))
      .with(inject('api', Api))
      .with(inject('tone', service('tone', 'grey')))
      .with(inject('far', outer.get(counter)))
    const show = (a) => [a.near.state.count, a.api, a.tone, a.far.state.count]
    const view = mount(logic, { scope, show })
    expect(view.text()).toBe('2,api,grey,1')
    act(() => scope.get(counter).actions.setOther(1))
    act(outer.get(counter).actions.increment)
    expect([view.text(), view.updates()]).toEqual(['2,api,grey,2', 1])
  })

  test('a service is held by reference, even a function', () => {
    const [client, send] = [{ rows: [] }, () => {}]
    const Send = service('send')
    const logic = pipeline().with(inject('client', Api)).with(inject('send', Send))
    const view = mount(logic, { scope: createScope([provide(Api, client), provide(Send, send)]) })
    expect(view.args().client).toBe(client)
    expect(view.args().send).toBe(send)
  })

  test('a missing provider is an error that shows the fix', () => {
    const { errors } = mount(pipeline().with(inject('counter', counter)))
    expect(errors.map(String)).toEqual([expect.stringContaining('provide={[counter]}')])
  })

  test('local gives each instance a store, and reads its input once', () => {
    const tally = model('tally', (start) => ({ count: start }))
    const input = vi.fn((a) => a.start)
    const logic = pipeline()
      .with(derive('start', (a) => a.props.n * 10))
      .with(local('tally', tally, input))
    const show = (a) => a.tally.state.count
    const [first, second] = [1, 2].map((n) => mount(logic, { props: { n }, show }))
    act(() => first.args().tally.actions.setCount((count) => count + 1))
    first.setProps({ n: 5 })
    expect([first.text(), second.text(), input.mock.calls.length]).toEqual(['11', '20', 2])
  })

  test('a local store takes its needs from the scope, and its thunks end with it', async () => {
    const { api, request } = slowApi()
    const logic = pipeline()
      .with(local('profile', profile))
      .with(derive('stage', (a) => a.profile.status.load.stage))
    const show = (a) => [a.stage, a.profile.status.load.stage, a.profile.pending]
    const view = mount(logic, { scope: createScope([provide(Api, api)]), show })
    act(view.args().profile.actions.load)
    expect(view.text()).toBe('busy,busy,1')
    await settle(view.unmount)
    expect(request.signal.aborted).toBe(true)
  })

  test('derive follows exactly the props, fields and state that it read', () => {
    const store = createStore(counter)
    const runs = []
    const noting = (field, compute) => derive(field, (a) => (runs.push(field), compute(a)))
    const logic = pipeline()
      .with(inject('counter', store))
      .with(noting('large', (a) => a.counter.state.count > a.props.limit))
      .with(noting('label', (a) => (a.large ? a.props.name : a.counter.state.text)))
    const view = mount(logic, { props: { limit: 1, name: 'a' }, show: (a) => a.label })
    const after = (change) => (act(change), runs.splice(0))
    expect(runs.splice(0)).toEqual(['large', 'label'])
    expect(after(() => store.actions.setOther(1))).toEqual([])
    expect(after(() => view.setProps({ limit: 1, name: 'b' }))).toEqual([])
    expect(after(store.actions.increment)).toEqual(['large'])
    expect(after(() => store.actions.setText('t'))).toEqual(['label'])
    expect(after(() => view.setProps({ limit: 0, name: 'b' }))).toEqual(['large', 'label'])
    expect(after(() => store.actions.setText('u'))).toEqual([])
    expect(view.text()).toBe('b')
  })

  test('derive follows a store and a signal that it closes over', () => {
    const [store, factor] = [createStore(counter), signal(2)]
    const logic = pipeline().with(derive('product', () => store.state.count * factor.value))
    const view = mount(logic, { show: (a) => a.product })
    act(store.actions.increment)
    act(() => (factor.value = 5))
    expect([view.text(), view.updates()]).toEqual(['5', 2])
  })

  test('an equal result keeps its identity, and is no update', () => {
    const store = createStore(todos)
    const logic = pipeline()
      .with(inject('todos', store))
      .with(derive('ids', (a) => a.todos.state.shown.map((row) => row.id)))
    const view = mount(logic, { show: (a) => a.ids })
    const { ids } = view.args()
    act(() => store.actions.rename(1, 'uno'))
    expect(view.args().ids).toBe(ids)
    act(() => store.actions.setFilter('t'))
    expect([view.text(), view.updates()]).toEqual(['2,3', 1])
  })

  test('a derived row shows its edits, and an action finds it', () => {
    const store = createStore(todos)
    const logic = pipeline()
      .with(inject('todos', store))
      .with(derive('row', (a) => a.todos.state.byId(a.props.id)))
      .with(derive('loud', (a) => a.row?.label.toUpperCase()))
    const view = mount(logic, { props: { id: 2 }, show: (a) => [a.row?.label, a.loud] })
    act(() => store.actions.rename(1, 'uno'))
    act(() => store.actions.rename(2, 'due'))
    expect([view.text(), view.updates()]).toEqual(['due,DUE', 1])
    act(() => store.actions.remove(view.args().row))
    expect([view.text(), store.state.rows.map(({ id }) => id)]).toEqual([',', [1, 3]])
  })

  test('a derived look-up follows what its calls read, and any function the props', () => {
    const store = createStore(todos)
    const logic = pipeline()
      .with(inject('todos', store))
      .with(derive('find', (a) => a.todos.state.byId))
      .with(derive('labelOf', (a) => (row) => row.label + a.props.mark))
    const view = mount(logic, { props: { mark: '!' }, show: (a) => a.labelOf(a.find(2)) })
    act(() => store.actions.rename(2, 'due'))
    expect(view.text()).toBe('due!')
    view.setProps({ mark: '?' })
    expect(view.text()).toBe('due?')
  })

  test('a derived promise or store is a value like any other', () => {
    const [promise, stores] = [Promise.resolve(), [createStore(counter), createStore(counter)]]
    const logic = pipeline()
      .with(derive('promise', () => promise))
      .with(derive('chosen', (a) => stores[a.props.index]))
    const view = mount(logic, { props: { index: 0 }, show: (a) => a.chosen.state.count })
    view.setProps({ index: 1 })
    act(stores[1].actions.increment)
    expect(view.text()).toBe('1')
    expect(view.args().promise).toBe(promise)
  })

  test('a replacement runs in place: it sees upstream only, and downstream follows it', () => {
    const original = pipeline()
      .with(derive('a', () => 'a'))
      .with(derive('b', (args) => `${args.a}b`))
      .with(derive('c', (args) => `${args.b}c`))
    const replaced = original.with(derive('b', (args) => `[${Object.keys(args)} ${args.c}]`))
    const texts = [replaced, original].map((logic) => mount(logic, { show: (a) => a.c }).text())
    expect(texts).toEqual(['[props,a undefined]c', 'abc'])
  })

  test('components merge by key, as objects and as functions of the arguments', () => {
    const [Plain, Wide, Narrow, Footer] = ['plain', 'wide', 'narrow', 'footer'].map((s) => () => s)
    const logic = pipeline()
      .with(components({ Header: Plain, Body: Plain, Footer: Plain }))
      .with(derive('wide', (a) => a.props.width > 10))
      .with(components((a) => ({ Body: a.wide ? Wide : Narrow, Footer: Wide })))
      .with(components({ Footer }))
    const show = (a) => Object.values(a.components).map((part) => part())
    const view = mount(logic, { props: { width: 20 }, show })
    expect(view.text()).toBe('plain,wide,footer')
    view.setProps({ width: 5 })
    expect(view.text()).toBe('plain,narrow,footer')
    expect(view.args().components.Body).toBe(Narrow)
  })

  test('a custom translation stage follows a locale store', () => {
    const scope = createScope([Locale])
    const logic = pipeline()
      .with(translation({ en: { hello: 'Hello' }, it: { hello: 'Ciao' } }))
      .with(derive('greeting', (a) => `${a.t.hello}, ${a.props.name}`))
    const view = mount(logic, { scope, props: { name: 'Ada' }, show: (a) => a.greeting })
    expect(view.text()).toBe('Hello, Ada')
    act(() => scope.get(Locale).actions.setLanguage('it'))
    expect([view.text(), view.updates()]).toEqual(['Ciao, Ada', 1])
  })

  test('a custom stage has once, derive and effect, through its own arguments or the given ones', () => {
    const store = createStore(counter)
    const log = []
    const custom = {
      field: 'sum',
      provide(args, host) {
        const base = host.once(() => (log.push('once'), 100))
        const part = host.derive(() => args.props.n + args.counter.state.count)
        host.effect((a) => void log.push(`${a.props.n} ${part()}`))
        return host.derive(() => base + part())
      },
    }
    const logic = pipeline().with(inject('counter', store)).with(custom)
    const view = mount(logic, { props: { n: 1 }, show: (a) => a.sum })
    view.setProps({ n: 2 })
    act(store.actions.increment)
    expect([view.text(), log]).toEqual(['103', ['once', '1 1', '2 2', '2 3']])
  })

  test('an error in a stage reaches the boundary, at first or later', () => {
    const store = createStore(counter)
    const fail = () => {
      if (store.state.count) throw new Error('too many')
    }
    for (const stage of [derive('value', fail), effect('value', fail)]) {
      store.reset()
      const open = () => mount(pipeline().with(stage), { show: (a) => a.value })
      const early = open()
      expect(early.errors).toEqual([])
      act(store.actions.increment)
      const late = open()
      expect([...early.errors, ...late.errors].map(String)).toEqual(
        Array(2).fill('Error: too many'),
      )
    }
  })
}
