// easy-peasy freezes nothing, and its apps edit what they are given.
import { act, render } from '@testing-library/react'
import { createScope, createStore, model, reconcile, snapshotOf } from 'duetto'
import { STORE } from 'duetto/adapter'
import 'easy-peasy/map-set-support'
import { describe, expect, it, vi } from 'vitest'
import { differs, libraries, outcome, same } from './both.js'

const immerable = Symbol.for('immer-draftable')

const shop = (ep) => ({
  items: [3, 1, 2],
  user: { name: 'a', address: { city: 'x' } },
  rows: [{ id: 1 }, { id: 2 }],
  open: null,
  total: ep.computed([(s) => s.items], (items) => items.reduce((sum, n) => sum + n, 0)),
  set: ep.action((s, [key, value]) => void (s[key] = value)),
  run: ep.action((s, recipe) => recipe(s)),
})

function show(ep, store, selector) {
  const View = () => JSON.stringify(ep.useStoreState(selector))
  const { container } = render(
    <ep.StoreProvider store={store}>
      <View />
    </ep.StoreProvider>,
  )
  return () => container.textContent
}

describe('state that is edited and passed back', () => {
  const copies = { spread: (user) => ({ ...user }), clone: structuredClone }
  for (const [name, copy] of Object.entries(copies)) {
    same(`reaches components as a ${name}`, (ep, note) => {
      const store = ep.createStore(shop(ep))
      const views = [(s) => s.user, (s) => s.user.address.city].map((it) => show(ep, store, it))
      const { user } = store.getState()
      user.address.city = 'y'
      act(() => void store.getActions().set(['user', copy(user)]))
      note(views.map((view) => view()))
    })
  }

  same('keeps its identity, so that it can be edited and passed again', (ep, note) => {
    const store = ep.createStore(shop(ep))
    const view = show(ep, store, (s) => s.rows[0].id)
    const [row] = store.getState().rows
    for (const id of [7, 8]) {
      row.id = id
      act(() => void store.getActions().set(['rows', [...store.getState().rows]]))
      note(view(), store.getState().rows[0] === row)
    }
  })

  same('renews computed values', (ep, note) => {
    const store = ep.createStore(shop(ep))
    const { items, total } = store.getState()
    items.push(4)
    store.getActions().set(['items', items])
    store.getActions().set(['open', true])
    note(total, store.getState().total)
  })

  same('does not spoil the computed value that it came from', (ep, note) => {
    const labels = ep.computed([(s) => s.rows], (rows) => rows.map(({ id }) => ({ text: `${id}` })))
    const store = ep.createStore({ ...shop(ep), labels })
    for (const edit of [(list) => list.pop(), (list) => (list[0].text = 'edited')]) {
      const list = store.getState().labels
      edit(list)
      store.getActions().set(['open', [...list]])
      note(store.getState())
    }
  })

  same('shows when the action edits its payload and stores something else', (ep, note) => {
    const mark = ep.action((s, row) => void ((row.id = 9), (s.open = true)))
    const store = ep.createStore({ ...shop(ep), mark })
    const view = show(ep, store, (s) => s.rows[0].id)
    act(() => void store.getActions().mark(store.getState().rows[0]))
    note(view())
  })

  same('stays when it is not passed back at all', (ep, note) => {
    const store = ep.createStore({ m: shop(ep) })
    store.getState().m.open = 'edited'
    store.getState().m.user.name = 'b'
    store.getActions().m.run((s) => void (s.user.address.city += s.open))
    note(store.getState())
  })

  differs(
    'is not shown, if not passed back, until an action changes its object',
    (ep, note) => {
      const store = ep.createStore(shop(ep))
      const view = show(ep, store, (s) => s.user.name)
      store.getState().user.name = 'b'
      act(() => void store.getActions().set(['open', true]))
      note(view())
      act(() => void store.getActions().run((s) => void (s.user.age = 1)))
      note(view())
    },
    [['"b"'], ['"b"']],
    [['"a"'], ['"b"']],
  )

  it('reaches neither the model nor another store', () => {
    const ep = libraries.duetto
    const model = shop(ep)
    const first = ep.createStore(model)
    const second = ep.createStore(model, { initialState: { rows: first.getState().rows } })
    first.getState().items.push(4)
    first.getState().rows.pop()
    expect([model.items, second.getState().items]).toEqual([
      [3, 1, 2],
      [3, 1, 2],
    ])
    expect(second.getState().rows).toHaveLength(2)
  })
})

describe('a draft', () => {
  same('spreads with its computed values, which do not become state', (ep, note) => {
    const store = ep.createStore(shop(ep))
    store.getActions().run((s) => ({ ...s, open: { ...s }.total, items: [1] }))
    note(store.getState())
  })

  same('is made of an immerable instance, with its accessors', (ep, note) => {
    class Box {
      static [immerable] = true
      sizes = [1]
      get first() {
        return this.sizes[0]
      }
      set first(size) {
        this.sizes[0] = size
      }
    }
    const store = ep.createStore(shop(ep))
    store.getActions().set(['open', new Box()])
    const before = store.getState().open
    store.getActions().run((s) => void s.open.first++)
    const after = store.getState().open
    note(before.first, after.first, after instanceof Box, Object.keys(after))
  })

  same('is made of the members of a set, and of what a list gives up', (ep, note) => {
    const store = ep.createStore({ ...shop(ep), open: new Set([{ n: 1 }, { n: 2 }]) })
    const before = store.getState()
    store.getActions().run((s) => {
      for (const member of s.open) member.n === 1 ? member.n-- : s.open.delete(member)
      const row = s.rows.shift()
      row.id = 5
      s.rows.push(row)
    })
    note(before, store.getState())
  })

  same(
    'holds a date that can be changed, and refuses writes once its action is over',
    (ep, note) => {
      const store = ep.createStore({ ...shop(ep), open: new Date(0) })
      let kept
      store.getActions().run((s) => void (s.open.setTime(5), (kept = s.user)))
      note(outcome(() => (kept.name = 'late')) instanceof Error, store.getState())
    },
  )

  same('may be returned by its own action, and has current computed values', (ep, note) => {
    const store = ep.createStore({ ...shop(ep), m: { n: 0, add: ep.action((s) => (s.n++, s)) } })
    store.getActions().m.add()
    store.getActions().run((s) => void (s.open = s.total))
    note(store.getState())
  })

  it("works with Duetto's snapshotOf and reconcile", () => {
    const store = libraries.duetto.createStore(shop(libraries.duetto))
    const [, second] = store.getState().rows
    store.actions.run((s) => {
      s.user.name = 'b'
      s.open = snapshotOf(s.user)
      s.user.address.city = 'y'
      reconcile(s.rows, [{ id: 2 }])
    })
    expect(store.getState().open).toEqual({ name: 'b', address: { city: 'x' } })
    expect(store.getState().rows).toEqual([{ id: 2 }])
    expect(store.getState().rows[0]).toBe(second)
  })

  same('lets its action use another store', (ep, note) => {
    const [store, other] = [0, 1].map(() => ep.createStore(shop(ep)))
    store.getActions().run((s) => {
      other.getActions().set(['open', 1])
      s.open = ep.createStore({ n: 2 }).getState().n
    })
    note(store.getState().open, other.getState().open)
  })

  differs(
    'takes a frozen payload and finds a row from getState(), but refuses a cycle',
    (ep, note) => {
      const store = ep.createStore(shop(ep))
      const { run, set } = store.getActions()
      const frozen = Object.freeze({ tags: Object.freeze([]) })
      note(
        outcome(() => run((s) => void ((s.open = frozen), s.open.tags.push(1)))) instanceof Error,
      )
      const [, row] = store.getState().rows
      run((s) => note(s.rows.indexOf(row)))
      const loop = {}
      loop.self = loop
      note(outcome(() => set(['open', loop])) instanceof Error)
    },
    [[true], [-1], [false]],
    [[false], [1], [true]],
  )
})

same('disableImmer lets an action mutate, and return its state or a copy', (ep, note) => {
  const store = ep.createStore({ m: shop(ep) }, { disableImmer: true })
  const view = show(ep, store, (s) => [s.m.total, s.m.user.name].join())
  act(() => void store.getActions().m.run((s) => (s.items.push(4), (s.user.name = 'b'), s)))
  act(() => void store.getActions().m.run((s) => (s.items.push(5), { ...s })))
  note(store.getState().m.items, view().endsWith('b"'))
})

const resolvers = {
  'a default': (_, all = {}) => all.rate.value,
  'a rest parameter': (_, ...rest) => rest[0].rate.value,
  'a pattern': ({ price }, { rate } = {}) => price && rate.value,
  arguments: function (local) {
    return local && arguments[1].rate.value
  },
  'a bound function': ((_, all = {}) => all.rate.value).bind(null),
}
for (const [name, resolver] of Object.entries(resolvers)) {
  same(`a resolver reaches the store through ${name}`, (ep, note) => {
    const store = ep.createStore({
      rate: { value: 1, set: ep.action((s, value) => void (s.value = value)) },
      cart: { price: 2, rate: ep.computed([resolver], (rate) => rate) },
    })
    const view = show(ep, store, (s) => s.cart.rate)
    act(() => void store.getActions().rate.set(5))
    note(view(), store.getState().cart.rate)
  })
}

const selectors = {
  'sorts in place': (s) => s.items.sort().join(),
  'clones its state': (s) => structuredClone(s.user),
  'finds a row by identity': (s) => s.rows.findIndex((row) => row === s.open),
  'compares two places': (s) => s.rows[1] === s.open,
  'leaves out a row that it holds': (s) => {
    const [first] = [s.rows[0]]
    return s.rows.filter((row) => row !== first && row.id !== first.missing).length
  },
}
for (const [name, selector] of Object.entries(selectors)) {
  same(`a selector that ${name}`, (ep, note) => {
    const store = ep.createStore(shop(ep))
    const view = show(ep, store, selector)
    for (const row of store.getState().rows) {
      act(() => void store.getActions().set(['open', row]))
      note(view())
    }
  })
}

for (const devTools of [null, false, undefined, true, 0]) {
  same(`devTools: ${devTools}`, (ep, note) => {
    const connect = vi.fn(() => (enhancer) => enhancer)
    vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION_COMPOSE__', connect)
    ep.createStore({}, { devTools })
    vi.unstubAllGlobals()
    note(connect.mock.calls.length)
  })
}

for (const replacement of [undefined, null, { type: 'other' }]) {
  same(
    `mockActions, with a middleware that passes on ${JSON.stringify(replacement)}`,
    (ep, note) => {
      const swap = () => (next) => (action) => next(action.payload === 1 ? replacement : action)
      const effect = ep.effectOn([(s) => s.open], () => {})
      const store = ep.createStore(
        { ...shop(ep), effect },
        { mockActions: true, middleware: [swap] },
      )
      note([1, 2].map(store.getActions().set), store.getMockedActions())
    },
  )
}

describe('the live state', () => {
  const ep = libraries.duetto

  it('keeps a row its identity through edits and moves', () => {
    const store = ep.createStore({ m: shop(ep) })
    const [first, second] = store.state.m.rows
    store.actions.m.run((s) => void (s.rows.reverse(), s.rows.unshift({ id: 0 }), s.rows[2].id++))
    expect(store.state.m.rows[1]).toBe(second)
    expect(store.state.m.rows[2]).toBe(first)
    expect(snapshotOf(store.state.m.rows)).toEqual([{ id: 0 }, { id: 2 }, { id: 2 }])
  })

  it('of a native store is plain data in a computed value, so old states keep theirs', () => {
    const native = createStore(model('native', { user: { name: 'a' } }))
    const store = ep.createStore({ ...shop(ep), users: ep.computed(() => [native.state.user]) })
    const { users } = store.getState()
    native.update((draft) => void (draft.user.name = 'b'))
    store.actions.set(['open', 1])
    expect([users, store.getState().users]).toEqual([[{ name: 'a' }], [{ name: 'b' }]])
  })

  it('passes on what native code writes to it', () => {
    const store = ep.createStore({ m: shop(ep) })
    const view = show(ep, store, (s) => s.m.total)
    act(() => store[STORE].update((draft) => void (draft.m.items = [4, 5])))
    expect(view()).toBe('9')
    store.getState().m.items.push(1)
    act(() => void store.actions.m.run((s) => void s.items.push(10)))
    expect([view(), store.state.m.total]).toEqual(['20', 20])
  })

  it('follows a change of model', () => {
    const store = ep.createStore({ m: shop(ep), n: 1 })
    const { state } = store
    store.addModel('late', shop(ep))
    store.removeModel('m')
    store.reconfigure({ n: ep.computed(() => 2), late: shop(ep) })
    expect([state.m, state.n, state.late.total]).toEqual([undefined, 2, 6])
  })

  it('lets a scope wait for a thunk that began before it', async () => {
    const later = ep.thunk(async (actions) => {
      await new Promise((resolve) => setTimeout(resolve))
      actions.set(['open', 1])
    })
    const store = ep.createStore({ ...shop(ep), later })
    store.actions.later()
    await createScope([store]).settled()
    expect(store.getState().open).toBe(1)
  })
})
