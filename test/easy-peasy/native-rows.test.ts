// Rows cross between an easy-peasy store's plain state and the live state that native hooks read.
import { snapshotOf } from 'duetto'
import { action, computed, createStore } from 'duetto/easy-peasy/model'
import { describe, expect, it } from 'vitest'

function setUp() {
  const store = createStore({
    rows: [{ n: 3 }, { n: 1 }, { n: 2 }],
    open: null,
    small: computed((s) => s.rows.filter((row) => row.n < 3)),
    sorted: computed((s) => s.rows.sort((a, b) => a.n - b.n)),
    run: action((s, recipe) => void recipe(s)),
  })
  return { store, live: store.state, run: store.getActions().run }
}

const numbers = (rows) => rows.map((row) => row.n)

describe('a row from the live state', () => {
  it.each([
    ['itself', (live) => live.rows[1]],
    ['its snapshot', (live) => snapshotOf(live.rows[1])],
    ['a computed value', (live) => live.small[0]],
  ])('is found in an action by %s, before and after a write', (_name, pick) => {
    const { store, live, run } = setUp()
    const row = pick(live)
    run((s) => {
      expect(s.rows.includes(row)).toBe(true)
      s.rows.unshift({ n: 1 })
      s.rows.splice(s.rows.indexOf(row), 1)
    })
    expect(numbers(store.getState().rows)).toEqual([1, 3, 2])
  })

  it('keeps its identity when an action stores it again', () => {
    const { live, run } = setUp()
    const kept = [live.rows[2], live.rows[0]]
    run((s) => (s.rows = kept))
    expect(live.rows[0]).toBe(kept[0])
    expect(live.rows[1]).toBe(kept[1])
  })

  it('keeps its identity through filter and through a spread of what holds it', () => {
    const store = createStore({
      board: { rows: [{ n: 1 }, { n: 2 }], owner: { name: 'a' } },
      drop: action((s) => {
        s.board.rows[1].n++
        s.board = { ...s.board, rows: s.board.rows.filter((row) => row.n > 1) }
      }),
    })
    const { owner, rows } = store.state.board
    const row = rows[1]
    store.getActions().drop()
    expect(store.state.board.owner).toBe(owner)
    expect(store.state.board.rows[0]).toBe(row)
    expect(numbers(store.state.board.rows)).toEqual([3])
  })

  it('can be edited once an action has assigned it', () => {
    const { store, live, run } = setUp()
    const row = live.rows[0]
    run((s) => {
      s.open = row
      s.open.n = 9
    })
    expect([store.getState().open, numbers(live.rows)]).toEqual([{ n: 9 }, [3, 1, 2]])
  })

  it('is found in the live list when a computed value gave it', () => {
    const { live, run } = setUp()
    expect(live.rows.indexOf(live.small[1])).toBe(2)
    run((s) => (s.rows[2].n = 0))
    expect([live.rows.indexOf(live.small[1]), live.small[1].n]).toEqual([2, 0])
  })

  it('is found after a computed value has sorted its list in place', () => {
    const { store, live, run } = setUp()
    const row = live.rows[0]
    expect(numbers(live.sorted)).toEqual([1, 2, 3])
    run((s) => s.rows.splice(s.rows.indexOf(row), 1))
    expect(numbers(store.getState().rows)).toEqual([1, 2])
    expect(numbers(live.rows)).toEqual([1, 2])
  })
})

it('brings an edit in place to the live state with the next change of that object', () => {
  const store = createStore({
    list: [1, 2, 3],
    user: { name: 'a', visits: 0 },
    n: 0,
    run: action((s, recipe) => void recipe(s)),
  })
  const live = store.state
  store.getState().list.shift()
  store.getState().user.name = 'b'
  store.getActions().run((s) => s.list.push(++s.user.visits))
  expect(snapshotOf(live)).toEqual({ list: [2, 3, 1], user: { name: 'b', visits: 1 }, n: 0 })
  store.getState().n = 5
  store.getActions().run((s) => s.user.visits++)
  expect(live.n).toBe(5)
})

it('brings a date that an action changes in place to the live state', () => {
  const store = createStore({
    day: new Date(0),
    set: action((s, time) => void s.day.setTime(time)),
  })
  const live = store.state
  store.getActions().set(5)
  expect(live.day.getTime()).toBe(5)
})
