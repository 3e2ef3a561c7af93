/** @jsxImportSource solid-js */
import { signal } from '@preact/signals-core'
import { cleanup, render } from '@solidjs/testing-library'
import { batch, createStore, model, reconcile } from 'duetto'
import { useField, useLocalStore, useModel, useSelector, useStatus, useStore } from 'duetto/solid'
import { For, Show, createMemo, createRoot, createSignal } from 'solid-js'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { counter, profile, slowApi, todos } from '../../../test/support/shop.js'
import { flush } from '../../../test/support/solid.js'

afterEach(cleanup)

/** Mounts a component. The result runs a change and gives the text. */
function mount(View) {
  const { container } = render(View)
  return (change = () => {}) => {
    change()
    flush()
    return container.textContent
  }
}

describe('useModel', () => {
  test('the body runs once, and each expression only for what it read', () => {
    const store = createStore(counter)
    const [body, read] = [vi.fn(), vi.fn((value) => value)]
    const after = mount(() => {
      body()
      const [state] = useModel(store)
      return <p>{read(state.count)}</p>
    })
    expect(after(() => store.actions.setOther(1))).toBe('0')
    expect(after(store.actions.increment)).toBe('1')
    expect([body.mock.calls.length, read.mock.calls.length]).toEqual([1, 2])
  })

  test('keys, computed values and several stores arrive together', () => {
    const [first, second] = [createStore(counter), createStore(counter)]
    const seen = []
    const after = mount(() => {
      const [[a], [b]] = [useModel(first), useModel(second)]
      const all = createMemo(() => seen.push([a.count, a.double, a.other, b.double]))
      return <p>{all()}</p>
    })
    after(() => first.update((s) => void (s.count++, s.other++)))
    after(() => batch(() => [first, second].forEach((store) => store.actions.increment())))
    expect(seen).toEqual([
      [0, 0, 0, 0],
      [1, 2, 1, 0],
      [2, 4, 1, 2],
    ])
  })

  test.each([
    ['edit', (s) => void (s.rows[1].label = 'twö')],
    ['sort', (s) => void s.rows.sort((a, b) => b.id - a.id)],
    ['filter', (s) => void (s.rows = s.rows.filter((row) => row.id > 1))],
    ['a computed filter', (s) => void (s.filter = 't')],
    ['push', (s) => void s.rows.push({ id: 4, label: 'four' })],
    [
      'reconcile',
      (s) =>
        reconcile(s.rows, [
          { id: 2, label: 'zwei' },
          { id: 3, label: 'drei' },
          { id: 5, label: 'five' },
        ]),
    ],
  ])('a row keeps its DOM node through %s', (_name, change) => {
    const store = createStore(todos)
    const after = mount(() => {
      const [state] = useModel(store)
      return (
        <For each={state.shown}>
          {(row) => (
            <p>
              <input id={`row-${row.id}`} />
              {row.label}
            </p>
          )}
        </For>
      )
    })
    const input = document.querySelector('#row-2')
    expect(after(() => store.update(change))).toBe(
      store.state.shown.map((row) => row.label).join(''),
    )
    expect(document.querySelector('#row-2')).toBe(input)
  })

  test('works in For, Show, spreads, key iteration, Map and Set', () => {
    const store = createStore(
      model('all', {
        list: ['a'],
        user: null,
        attributes: { title: 't' },
        map: new Map([['m', { n: 1 }]]),
        set: new Set(),
      }),
    )
    const after = mount(() => {
      const [state] = useModel(store)
      return (
        <p {...state.attributes}>
          <For each={state.list}>{(item) => item}</For>|
          <Show when={state.user} fallback="nobody">
            {(user) => <b>{user().name}</b>}
          </Show>
          |{Object.keys(state.attributes).join()}|{[...state.map.values()].map(({ n }) => n).join()}
          |{state.set.size}
          {`${state.set.has('s')} ${'lang' in state.attributes}`}
        </p>
      )
    })
    expect(after()).toBe('a|nobody|title|1|0false false')
    const change = (s) => {
      s.list[0] = 'b'
      s.user = { name: 'Ada' }
      s.attributes.lang = 'en'
      delete s.attributes.title
      s.map.set('o', { n: 5 }).get('m').n++
      s.set.add('s')
    }
    expect(after(() => store.update(change))).toBe('b|Ada|lang|2,5|1true true')
    expect(document.querySelector('p').getAttributeNames()).toEqual(['lang'])
    expect(after(() => store.update((s) => void (s.attributes.title = 'back')))).toContain(
      'lang,title',
    )
  })

  test('a row reaches an action as its object, and a look-up follows only its own call', () => {
    const store = createStore(todos)
    const read = vi.fn((row) => row?.label ?? 'gone')
    let state
    const after = mount(() => {
      ;[state] = useModel(store)
      return <p>{read(state.byId(2))}</p>
    })
    after(() => store.actions.remove(state.rows[0]))
    expect(read).toHaveBeenCalledTimes(1)
    expect(after(() => store.actions.rename(2, 'zwei'))).toBe('zwei')
    expect(after(() => store.actions.remove(state.byId(2)))).toBe('gone')
    expect(() => (state.rows[0].label = 'x')).toThrow(/\[todos\].*action/)
  })

  test('nothing runs after its owner is disposed', () => {
    const formula = vi.fn((s) => s.count)
    const store = createStore(counter.computed({ watched: formula, find: (s) => () => formula(s) }))
    mount(() => {
      const [state] = useModel(store)
      const selected = useSelector(store, (_state) => formula(store.state))
      return (
        <p>
          {state.watched}
          {state.find()}
          {selected()}
        </p>
      )
    })
    cleanup()
    formula.mockClear()
    store.actions.increment()
    flush()
    expect(formula).not.toHaveBeenCalled()
  })
})

describe('useSelector', () => {
  test('follows state, props and preact signals, running once for each', () => {
    const store = createStore(todos)
    const suffix = signal('!')
    const [id, setId] = createSignal(1)
    const selector = vi.fn((s) => s.rows.find((row) => row.id === id()).label + suffix.value)
    const after = mount(() => {
      const label = useSelector(store, selector)
      return <p>{label()}</p>
    })
    expect(after(() => setId(2))).toBe('two!')
    expect(after(() => store.actions.rename(1, 'eins'))).toBe('two!')
    expect(after(() => store.actions.rename(2, 'zwei'))).toBe('zwei!')
    expect(after(() => (suffix.value = '?'))).toBe('zwei?')
    expect(selector).toHaveBeenCalledTimes(4)
  })

  test('its state objects stay live and keep their identity, even when two look alike', () => {
    const store = createStore(model('twins', { rows: [{ n: 0 }, { n: 0 }], index: 0 }))
    const [row, list, state] = createRoot(() => [
      useSelector(store, (s) => s.rows[s.index]),
      useSelector(store, (s) => s.rows.filter(({ n }) => n >= 0)),
      useModel(store)[0],
    ])
    const first = list()
    store.update((s) => void (s.index = 1))
    store.update((s) => void (s.rows[1].n = 3))
    flush()
    expect(row()).toBe(state.rows[1])
    expect(list()).toBe(first)
    expect(first[1].n).toBe(3)
  })
})

test('useField gives an accessor and a setter', () => {
  const store = createStore(counter)
  let set
  const after = mount(() => {
    const field = useField(store, 'count')
    set = field[1]
    return <p>{field[0]()}</p>
  })
  expect(after(() => set((count) => count + 2))).toBe('2')
})

test('useStatus and useStore follow a thunk, in a mounted model too', async () => {
  const { api, request } = slowApi()
  const store = createStore(model('app', {}).mount({ profile }), { deps: { api } })
  const after = mount(() => {
    const status = useStatus(store, 'profile.load')
    const tracked = useStore(store)
    return (
      <p>
        {status().stage} {tracked.status.profile.load.stage} {tracked.pending}{' '}
        {tracked.state.profile.name}
      </p>
    )
  })
  expect(after(store.actions.profile.load)).toBe('busy busy 1 ')
  request.answer('Ada')
  await store.settled()
  expect(after()).toBe('completed completed 0 Ada')
})

test('useLocalStore gives each instance a store, which runs from mount to disposal', () => {
  let live = 0
  const local = model('local', (start) => ({ count: start })).effect(() => {
    live++
    return () => live--
  })
  function Tally(props) {
    const [state, actions] = useLocalStore(local, props)
    return <button onClick={() => actions.setCount((count) => count + 1)}>{state.count}</button>
  }
  const after = mount(() => (
    <>
      <Tally input={1} />
      <Tally input={5} />
    </>
  ))
  expect([after(() => document.querySelectorAll('button')[1].click()), live]).toEqual(['16', 2])
  cleanup()
  expect(live).toBe(0)
})
