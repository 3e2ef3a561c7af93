import { batch, createScope, createStore, provide } from 'duetto'
import { expect, test } from 'vitest'
import { Api, counter, profile, slowApi, todos } from '../support/shop.js'
import type { Driver } from './driver.js'

export function modelCases({ act, settle, mountHooks, mountTable }: Driver): void {
  test('a view follows the keys that it read, and no others', () => {
    const scope = createScope([counter])
    const { actions } = scope.get(counter)
    const view = mountHooks((use) => {
      const [state] = use.model(counter)
      return () => `${state.count} ${state.double}`
    }, scope)
    act(() => actions.setOther(1))
    expect([view.text(), view.updates()]).toEqual(['0 0', 0])
    act(actions.increment)
    expect([view.text(), view.updates()]).toEqual(['1 2', 1])
  })

  test('an equal selection is no update', () => {
    const store = createStore(counter)
    const view = mountHooks((use) => {
      const size = use.selector(store, (s) => ({ large: s.count > 1 }))
      return () => size().large
    })
    act(store.actions.increment)
    expect([view.text(), view.updates()]).toEqual(['false', 0])
    act(store.actions.increment)
    expect([view.text(), view.updates()]).toEqual(['true', 1])
  })

  test('a batch over two stores is one update', () => {
    const stores = [createStore(counter), createStore(counter)]
    const view = mountHooks((use) => {
      const counts = stores.map((store) => use.selector(store, (s) => s.count))
      return () => counts.map((count) => count())
    })
    act(() => batch(() => stores.forEach((store) => store.actions.increment())))
    expect([view.text(), view.updates()]).toEqual(['1,1', 1])
  })

  test('an action that throws is no update', () => {
    const store = createStore(counter)
    const view = mountHooks((use) => use.selector(store, (s) => s.count))
    const failing = (s) => {
      s.count++
      throw new Error('no')
    }
    act(() => expect(() => store.update(failing)).toThrow('no'))
    expect([view.text(), view.updates()]).toEqual(['0', 0])
  })

  test('a field reads and writes one key, until the unmount', () => {
    const store = createStore(counter)
    let write
    const view = mountHooks((use) => {
      const [text, set] = use.field(store, 'text')
      write = set
      return text
    })
    act(() => write((text) => `${text}a`))
    expect([view.text(), store.state.text]).toEqual(['a', 'a'])
    view.unmount()
    act(() => write('b'))
    expect(view.updates()).toBe(1)
  })

  test('a status follows its thunk', async () => {
    const { api, request } = slowApi()
    const scope = createScope([profile, provide(Api, api)])
    const view = mountHooks((use) => {
      const status = use.status(profile, 'load')
      return () => status().stage
    }, scope)
    const stages = [view.text()]
    act(scope.get(profile).actions.load)
    stages.push(view.text())
    await settle(() => (request.answer('Ada'), scope.settled()))
    expect([...stages, view.text()]).toEqual(['idle', 'busy', 'completed'])
  })

  test('of 1,000 rows, an edit runs one and rewrites one text; a move or a removal, none', () => {
    const rows = Array.from({ length: 1000 }, (_, id) => ({ id, label: `Row ${id}` }))
    const store = createStore(todos, { state: { rows } })
    const table = mountTable(store)
    expect(table.cost(() => store.actions.rename(500, 'Edited'))).toEqual({ rows: 1, texts: 1 })
    expect(table.cost(() => store.update((s) => s.rows.reverse()))).toEqual({ rows: 0, texts: 0 })
    expect(table.cost(() => store.update((s) => s.rows.pop())).texts).toBe(0)
    const labels = table.labels()
    expect([labels.length, labels[0], labels[499]]).toEqual([999, 'Row 999', 'Edited'])
  })
}
