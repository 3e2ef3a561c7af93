// What `Each` and `matches` promise in every framework.
import { createStore, matches, model } from 'duetto'
import { expect, test } from 'vitest'

export const todos = model('todos', (count: number = 3) => ({
  rows: Array.from({ length: count }, (_, id) => ({ id, title: `${id}`, done: false })),
  tags: ['a', 'b', 'a'],
  selected: -1,
}))
  .computed({
    open: (s) => s.rows.filter((row) => !row.done),
    labelled: (s) => s.rows.map((row) => ({ id: row.id, title: `#${row.title}` })),
    wrapped: (s) => s.rows.map((row) => ({ row, title: `#${row.title}` })),
  })
  .actions({
    rename: (s, index: number, title: string) => void (s.rows[index].title = title),
    finish: (_s, row) => void (row.done = true),
  })

/**
 * @param show Mounts `<Each>` with an `<li>` per row, whose text is `text(row, state)`, and "none"
 *   as its fallback. Gives the container.
 * @param act Runs actions, and waits for the screen.
 */
export function eachSuite(show, act) {
  function mount(select, { count, text = (row) => row.title } = {}) {
    const store = createStore(todos, { input: count })
    const runs = { rows: [], selects: 0 }
    const container = show(
      store,
      (s) => (runs.selects++, select(s)),
      (row, state) => (runs.rows.push(row), text(row, state)),
    )
    const items = () => [...container.querySelectorAll('li')]
    function change(write) {
      Object.assign(runs, { rows: [], selects: 0 })
      act(() => store.update(write))
      return items().map((item) => item.textContent)
    }
    return { store, container, items, runs, change }
  }

  test.each([
    ['a list', (s) => s.rows],
    ['a filtered list', (s) => s.rows.filter((row) => !row.done)],
    ['a computed list', (s) => s.open],
  ])('in %s, editing a row runs that row alone', (_name, select) => {
    const { change, runs } = mount(select, { count: 200 })
    expect(change((s) => void (s.rows[1].title = 'x')).slice(0, 3)).toEqual(['0', 'x', '2'])
    expect([runs.rows.map((row) => row.id), runs.selects]).toEqual([[1], 0])
  })

  test('rows keep their elements through a sort, an insert and a removal', () => {
    const { change, items, runs } = mount((s) => s.rows)
    const [first, , third] = items()
    const shown = change((s) => {
      s.rows.reverse()
      s.rows.splice(1, 1, { id: 1, title: 'new', done: false })
    })
    expect(shown).toEqual(['2', 'new', '0'])
    expect([items()[0] === third, items()[2] === first, runs.rows.length]).toEqual([true, true, 1])
  })

  test('a row stands for its object in an action', () => {
    const { store, runs, items } = mount((s) => s.open)
    const row = runs.rows.find(({ id }) => id === 1)
    act(() => store.actions.finish(row))
    expect(items().map((item) => item.textContent)).toEqual(['0', '2'])
  })

  test.each(['labelled', 'wrapped'])(
    '%s rows, made by a computed value, keep their elements',
    (key) => {
      const { change, items, runs } = mount((s) => s[key])
      const before = items()
      expect(change((s) => void (s.rows[1].title = 'x'))).toEqual(['#0', '#x', '#2'])
      expect(runs.rows).toHaveLength(1)
      expect(change((s) => void s.rows.reverse())).toEqual(['#2', '#x', '#0'])
      expect(items().map((item) => before.indexOf(item))).toEqual([2, 1, 0])
    },
  )

  test('primitives are keyed by value, and may repeat', () => {
    const { change, items } = mount((s) => s.tags, { text: (tag) => tag })
    const [, b] = items()
    expect(change((s) => void s.tags.shift())).toEqual(['b', 'a'])
    expect(items()[0]).toBe(b)
  })

  test('one row may be listed twice', () => {
    const { change } = mount((s) => [s.rows[0], s.rows[0]])
    expect(change((s) => void (s.rows[0].title = 'x'))).toEqual(['x', 'x'])
  })

  test('the fallback shows while the list is empty or missing', () => {
    const { change, container } = mount((s) => (s.selected < 0 ? s.rows : undefined), { count: 0 })
    expect(container.textContent).toBe('none')
    change((s) => void s.rows.push({ id: 0, title: 'first', done: false }))
    expect(container.textContent).toBe('first')
    change(() => ({ selected: 0 }))
    expect(container.textContent).toBe('none')
  })

  test('a selection that is no list is refused', () => {
    expect(() => mount((s) => new Set(s.tags))).toThrow(
      /\[todos\] The "select" of <Each> must give an array/,
    )
  })

  test('with matches, selecting one of 200 rows runs two', () => {
    const text = (row, state) => `${matches(state, 'selected', row.id)}`
    const { change, runs } = mount((s) => s.rows, { count: 200, text })
    change(() => ({ selected: 5 }))
    expect(
      change(() => ({ selected: 1 }))
        .slice(0, 6)
        .join(),
    ).toBe('false,true,false,false,false,false')
    expect(runs.rows.map((row) => row.id).sort()).toEqual([1, 5])
  })
}
