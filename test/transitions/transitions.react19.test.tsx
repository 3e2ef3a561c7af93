import { render } from '@testing-library/react'
import { createScope, createStore, derive, effect, handlers, inject, local } from 'duetto'
import { matches, model, undoable } from 'duetto'
import { Each, Provider as PlainProvider, component, render as view } from 'duetto/react'
import { useField, useLocalStore, useModel, useSelector, useStatus } from 'duetto/react'
import { Provider, startTransition, useTransition } from 'duetto/react/transitions'
import { StrictMode, Suspense, use, useEffect, useOptimistic, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, test, vi } from 'vitest'
import { show, step } from './support.js'

const counter = model('counter', { n: 1, note: '' })
  .computed({ tens: (s) => s.n * 10, boxed: (s) => [{ n: s.n }], plus: (s) => (x) => s.n + x })
  .actions({ add: (s) => void s.n++, double: (s) => void (s.n *= 2) })

const readers = {
  useModel: (store) => useModel(store)[0].n,
  useSelector: (store) => useSelector(store, (s) => s.n),
  useField: (store) => useField(store, 'n')[0],
  'a computed value': (store) => useModel(store)[0].tens / 10,
  'a computed object': (store) => useModel(store)[0].boxed[0].n,
  'a look-up': (store) => useModel(store)[0].plus(0),
  matches: (store) => useSelector(store, (s) => [1, 2, 3, 4].find((n) => matches(s, 'n', n))),
}

const components = {
  ...Object.fromEntries(
    Object.entries(readers).map(([name, useRead]) => [
      name,
      (store, onRender) => () => (onRender(), useRead(store)),
    ]),
  ),
  "a pipeline's view": (store, onRender) =>
    component('View')
      .with(inject('counter', store))
      .with(view((args) => (onRender(), args.counter.state.n))),
  'a derived value': (store, onRender) =>
    component('Derived')
      .with(inject('counter', store))
      .with(derive('boxed', (args) => args.counter.state.boxed))
      .with(derive('n', (args) => args.boxed[0].n))
      .with(view((args) => (onRender(), args.n))),
  'a derived function': (store, onRender) =>
    component('Function')
      .with(inject('counter', store))
      .with(derive('read', (args) => () => args.counter.state.n))
      .with(view((args) => (onRender(), args.read()))),
}

describe.each(Object.entries(components))('with %s', (_name, create) => {
  async function pending(wrap = (element) => element) {
    const store = createStore(counter)
    const Count = create(store, () => {})
    const page = await show(wrap(<Count />))
    await step(() => startTransition(() => (store.actions.add(), page.hold())))
    return { store, page }
  }

  test('the screen keeps the old state until the transition commits', async () => {
    const { store, page } = await pending()
    expect([page.text(), store.state.n, store.snapshot().n]).toEqual(['1', 2, 2])
    await page.release()
    expect(page.text()).toBe('2')
    await step(store.actions.add)
    expect(page.text()).toBe('3')
  })

  test('an urgent action shows on the old state, and the end follows the order of calls', async () => {
    const { store, page } = await pending((element) => <StrictMode>{element}</StrictMode>)
    await step(store.actions.double)
    expect([page.text(), store.state.n]).toEqual(['2', 4])
    await page.release()
    expect(page.text()).toBe('4')
  })

  test('two transitions that overlap commit together', async () => {
    const { store, page } = await pending()
    await step(() => startTransition(store.actions.add))
    expect([page.text(), store.state.n]).toEqual(['1', 3])
    await page.release()
    expect(page.text()).toBe('3')
  })
})

// A view that calls a look-up renders again at the start, to get one that reads the old state.
const withoutLookups = Object.entries(components).filter(([name]) => !/look-up|function/.test(name))

test.each(withoutLookups)(
  'with %s, a transition renders once, not urgently',
  async (_name, create) => {
    const store = createStore(counter)
    const onRender = vi.fn()
    const Count = create(store, onRender)
    const page = await show(<Count />)
    onRender.mockClear()
    await step(() => startTransition(store.actions.add))
    expect([page.text(), onRender.mock.calls.length]).toEqual(['2', 1])
  },
)

test('a component that reads something else does not render', async () => {
  const store = createStore(counter)
  const Note = vi.fn(() => useModel(store)[0].note)
  const page = await show(<Note />)
  await step(() => startTransition(() => (store.actions.add(), page.hold())))
  await page.release()
  expect(Note).toHaveBeenCalledOnce()
})

test('state that suspends shows no fallback, and isPending follows', async () => {
  const store = createStore(counter)
  let finish
  const loading = new Promise((resolve) => (finish = resolve))
  let start
  function Page() {
    const [{ n }] = useModel(store)
    return n === 2 ? use(loading) : n
  }
  function Button() {
    const [isPending, begin] = useTransition()
    start = begin
    return isPending ? 'pending ' : ''
  }
  const page = await show(
    <>
      <Button />
      <Suspense fallback="fallback">
        <Page />
      </Suspense>
    </>,
  )
  await step(() => start(store.actions.add))
  expect(page.text()).toBe('pending 1')
  await step(() => finish('loaded'))
  expect(page.text()).toBe('loaded')
})

test('a transition that an effect starts reaches components that subscribe after it', async () => {
  const store = createStore(counter)
  const never = new Promise(() => {})
  const Start = ({ action }) => useEffect(() => startTransition(action), [action])
  const Page = () => (useModel(store)[0].n === 2 ? use(never) : 'first')
  const page = await show([<Start key={0} action={store.actions.add} />, <Page key={1} />])
  expect([page.text(), store.state.n]).toEqual(['first', 2])
})

test('an async transition holds its actions, and useOptimistic gives way to them', async () => {
  const store = createStore(counter)
  let save
  let finish
  function Form() {
    const [{ n, note }] = useModel(store)
    const [shown, guess] = useOptimistic(n)
    const [isPending, start] = useTransition()
    save = () =>
      start(async () => {
        guess(99)
        store.actions.setNote('saved')
        await new Promise((resolve) => (finish = resolve))
        start(store.actions.add)
      })
    return `${shown} ${isPending} ${note}`
  }
  const page = await show(<Form />)
  await step(save)
  expect(page.text()).toBe('99 true ')
  await step(finish)
  expect(page.text()).toBe('2 false saved')
})

test('a computed value over two stores shows one version of both', async () => {
  const label = model('label', { unit: 'kg' })
    .needs({ counter })
    .computed({ text: (s, deps) => `${deps.counter.state.tens} ${s.unit}` })
  const scope = createScope([counter, label])
  const Label = () => useModel(scope.get(label))[0].text
  const page = await show(<Label />)
  await step(() => startTransition(() => (scope.get(counter).actions.add(), page.hold())))
  await step(() => scope.get(label).actions.setUnit('g'))
  expect([page.text(), scope.get(label).state.text]).toEqual(['10 g', '20 g'])
  await page.release()
  expect(page.text()).toBe('20 g')
})

test('a component that mounts meanwhile shows the old state, under any provider inside', async () => {
  const store = createStore(counter)
  const Count = () => useModel(store)[0].n
  let open
  function Late() {
    const [isOpen, setOpen] = useState(false)
    open = () => setOpen(true)
    return [PlainProvider, Provider].map((Inner, key) => (
      <Inner key={key}>{isOpen && <Count />}</Inner>
    ))
  }
  const page = await show(<Late />)
  await step(() => startTransition(() => (store.actions.add(), page.hold())))
  await step(open)
  expect(page.text()).toBe('11')
  await page.release()
  expect(page.text()).toBe('22')
})

test('another root commits by itself, and one with no such provider at once', async () => {
  const store = createStore(counter)
  const Count = () => useModel(store)[0].n
  const [held, free] = [await show(<Count />), await show(<Count />)]
  const plain = render(<Count />).container
  const heard = vi.fn()
  store.subscribe((s) => s.n, heard)
  await step(() => startTransition(() => (store.actions.add(), held.hold())))
  expect([held.text(), free.text(), plain.textContent, heard.mock.calls]).toEqual([
    '1',
    '2',
    '2',
    [[2, 1]],
  ])
  await step(store.actions.double)
  expect([held.text(), free.text()]).toEqual(['2', '4'])
})

test('an urgent action runs its listeners, thunks and inner actions once', async () => {
  const [heard, fetched] = [vi.fn(), vi.fn()]
  const store = createStore(
    counter
      .thunks({ fetch: fetched })
      .actions({ both: () => void (store.actions.double(), store.actions.fetch()) })
      .on(
        (own) => own.both,
        ({ actions }) => (heard(), actions.add()),
      ),
  )
  const Count = () => useModel(store)[0].n
  const page = await show(<Count />)
  await step(() => startTransition(() => (store.actions.setN(10), page.hold())))
  await step(store.actions.both)
  expect([page.text(), heard.mock.calls.length, fetched.mock.calls.length]).toEqual(['3', 1, 1])
  await page.release()
  expect(page.text()).toBe('21')
})

test("a thunk's status, a load and an undo show at once", async () => {
  const saving = counter
    .thunks({ save: () => new Promise(() => {}) })
    .with(undoable({ pick: ['note'] }))
  const scope = createScope([saving])
  const store = scope.get(saving)
  const Status = () => useStatus(store, 'save').stage
  const Count = () => useSelector(store, (s) => ` ${s.n} ${s.note}`)
  const page = await show([<Status key={0} />, <Count key={1} />])
  await step(() => startTransition(() => (store.actions.add(), store.actions.save(), page.hold())))
  await step(() => scope.load({ counter: { note: 'loaded' } }))
  expect(page.text()).toBe('busy 1 loaded')
  await step(() => store.actions.setNote('typed'))
  await step(store.actions.undo)
  expect(page.text()).toBe('busy 1 loaded')
  await page.release()
  expect(page.text()).toBe('busy 2 loaded')
})

test("local stores take part, and a pipeline's handlers see the newest state", async () => {
  const seen = []
  let add, report, addOwn
  const Local = component('Local')
    .with(local('own', counter))
    .with(derive('n', ({ own }) => own.state.n))
    .with(effect('note', ({ n }) => void seen.push(`effect ${n}`)))
    .with(handlers({ report: ({ own }) => seen.push(`handler ${own.state.n}`) }))
    .with(view((args) => ((add = args.own.actions.add), (report = args.handlers.report), args.n)))
  function Own() {
    const [state, actions] = useLocalStore(counter)
    addOwn = actions.add
    return state.n
  }
  const page = await show([<Local key={0} />, <Own key={1} />])
  await step(() => startTransition(() => (add(), addOwn(), page.hold())))
  report()
  expect(page.text()).toBe('11')
  await page.release()
  expect([page.text(), seen]).toEqual(['22', ['effect 1', 'handler 2', 'effect 2']])
})

describe('with Each', () => {
  const list = model('list', { rows: ['b', 'a', 'c'].map((title) => ({ title })) }).actions({
    add: (s, title) => void s.rows.push({ title }),
    shout: (_s, row) => void (row.title += '!'),
    remove: (s, row) => void s.rows.splice(s.rows.indexOf(row), 1),
    sort: (s) => void s.rows.sort((x, y) => x.title.localeCompare(y.title)),
  })

  async function mount() {
    const store = createStore(list)
    const rendered = []
    const page = await show(
      <Each of={store} select={(s) => s.rows}>
        {(row) => (rendered.push(row), (<li>{row.title}</li>))}
      </Each>,
    )
    const rowOf = (title) => rendered.findLast((row) => row.title === title)
    return { ...store, page, rendered, rowOf, items: () => [...page.container.children] }
  }

  test('rows keep their elements, and still stand for their objects', async () => {
    const { actions, page, rowOf, items } = await mount()
    await step(() =>
      startTransition(() => (actions.remove(rowOf('c')), actions.add('d'), page.hold())),
    )
    expect(page.text()).toBe('bac')
    await step(() => actions.add('e'))
    const before = items()
    await step(() => actions.shout(rowOf('e')))
    await step(() => actions.shout(rowOf('b')))
    await step(actions.sort)
    expect(page.text()).toBe('ab!ce!')
    await page.release()
    expect(page.text()).toBe('ab!de!')
    expect(items().map((item) => before.indexOf(item))).toEqual([1, 0, -1, 3])
  })

  test('a row on the screen stands for its object, though a transition has edited that', async () => {
    const { actions, page, rowOf } = await mount()
    const row = rowOf('a')
    await step(() => startTransition(() => (actions.shout(row), page.hold())))
    await step(() => actions.shout(row))
    expect(page.text()).toBe('ba!c')
    await page.release()
    expect(page.text()).toBe('ba!!c')
  })

  test('a transition that edits a row renders that row alone', async () => {
    const { actions, page, rowOf, rendered } = await mount()
    const row = rowOf('a')
    rendered.length = 0
    await step(() => startTransition(() => actions.shout(row)))
    expect([page.text(), rendered]).toEqual(['ba!c', [{ title: 'a!' }]])
  })

  test('an urgent edit of a row that a transition added waits for that row', async () => {
    const { actions, update, page } = await mount()
    await step(() => startTransition(() => (actions.add('d'), page.hold())))
    await step(() => update((s) => void (s.rows[3].title = 'x')))
    expect(page.text()).toBe('bac')
    await page.release()
    expect(page.text()).toBe('bacx')
  })
})

test('it renders on a server, and hydrates', async () => {
  const Count = () => useModel(counter)[0].n
  const page = (
    <Provider provide={[counter]} state={{ counter: { n: 5 } }}>
      <Count />
    </Provider>
  )
  const container = document.createElement('div')
  container.innerHTML = renderToString(page)
  const onRecoverableError = vi.fn()
  render(page, { container, hydrate: true, onRecoverableError })
  expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['5', []])
})
