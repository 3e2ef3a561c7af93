import { act, cleanup, render, renderHook } from '@testing-library/react'
import { createScope, createStore, provide } from 'duetto'
import {
  Provider,
  component,
  render as view,
  useField,
  useLocalStore,
  useModel,
  usePending,
  useScope,
  useStatus,
  useStore,
} from 'duetto/react'
import { StrictMode, Suspense, memo, startTransition, useLayoutEffect, useState } from 'react'
import { createRoot, hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { documents, form, paged, rowLogic, rows } from '../../../test/support/tracker.js'

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

const strict = { wrapper: StrictMode }
const Show = memo(({ of, field }) => useModel(of)[0][field])

test("a key's status renders its own row alone, and usePending counts for a scope or a store", async () => {
  const renders: number[] = []
  const Row = ({ id }) => (renders.push(id), useStatus(rows, 'save', id).stage[0])
  const Count = () => `${usePending()}${usePending(rows)}${usePending(idle)}`
  const [scope, idle] = [createScope([rows]), createStore(rows)]
  const { container } = render(
    <Provider scope={scope}>
      <Row id={1} />
      <Row id={2} />
      <Count />
    </Provider>,
  )
  act(() => void scope.get(rows).actions.save(2))
  expect(container.textContent).toBe('ib110')
  await act(() => scope.settled())
  expect([container.textContent, renders]).toEqual(['ic000', [1, 2, 2, 2]])
})

test.each(['state', 'onError'])('an existing scope refuses %s by name', (prop) => {
  const props = { scope: createScope([rows]), [prop]: prop === 'state' ? {} : () => {} }
  expect(() => renderToString(<Provider {...props} />)).toThrow(`"${prop}" cannot apply`)
  expect(() => renderToString(<Provider {...props} provide={[form]} />)).not.toThrow()
})

describe('load', () => {
  test('is state at first and a load later, and the resource fetches neither', async () => {
    const { pages, fetched } = paged()
    const page = (load) => (
      <Provider provide={[pages]} load={load}>
        <Show of={pages} field="text" />
      </Provider>
    )
    const first = { pages: { page: 1, text: 'one' } }
    expect(renderToString(page(first))).toBe('one')
    const { container, rerender } = render(page(first), strict)
    rerender(page({ pages: { page: 2, text: 'two' } }))
    expect([container.textContent, fetched]).toEqual(['two', []])
    await act(async () => rerender(page({ pages: { page: 3 } })))
    expect([container.textContent, fetched]).toEqual(['page 3', [3]])
  })

  test('without it, a resource loads once in Strict Mode, and never on a server', async () => {
    const { pages, fetched } = paged()
    const page = (
      <Provider provide={[pages]}>
        <Show of={pages} field="text" />
      </Provider>
    )
    renderToString(page)
    expect(fetched).toEqual([])
    const { container } = await act(async () => render(page, strict))
    expect([container.textContent, fetched]).toEqual(['page 1', [1]])
  })

  test('the same snapshot again undoes no edit, and an existing scope takes one too', () => {
    const [scope, load] = [createScope([form]), { form: { name: 'server' } }]
    const page = () => (
      <Provider scope={scope} load={load}>
        <Show of={form} field="name" />
      </Provider>
    )
    expect(renderToString(<Provider {...page().props} scope={createScope([form])} />)).toBe(
      'server',
    )
    const { container, rerender } = render(page(), strict)
    expect(container.textContent).toBe('server')
    act(() => scope.get(form).actions.setName('edited'))
    rerender(page())
    expect(container.textContent).toBe('edited')
  })

  test('a page feeds the stores of its layout, on a server, in hydration and later', async () => {
    const { pages, fetched } = paged()
    const app = (load) => (
      <Provider provide={[pages]}>
        <Provider load={load}>
          <Show of={pages} field="text" />
        </Provider>
      </Provider>
    )
    const [container, onRecoverableError] = [document.createElement('div'), vi.fn()]
    const first = { pages: { page: 1, text: 'one' } }
    container.innerHTML = renderToString(app(first))
    expect(container.textContent).toBe('one')
    const root = await act(async () => hydrateRoot(container, app(first), { onRecoverableError }))
    act(() => root.render(app({ pages: { page: 2, text: 'two' } })))
    expect([container.textContent, fetched, onRecoverableError.mock.calls]).toEqual(['two', [], []])
    act(() => root.unmount())
  })

  test('one that a check refuses goes to onError', () => {
    const onError = vi.fn()
    const checked = form.check(() => {
      throw new Error('no')
    })
    const { rerender } = render(<Provider provide={[checked]} onError={onError} />)
    rerender(<Provider provide={[checked]} onError={onError} load={{ form: { name: 'x' } }} />)
    expect(onError.mock.calls).toEqual([[new Error('no'), { model: 'form', source: 'load' }]])
  })

  test('a page that a transition mounts has the new data before the browser could paint', async () => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    const container = document.createElement('div')
    const painted = new Promise((resolve) => {
      function Page({ name }) {
        // A long commit makes React yield to the browser before passive effects.
        useLayoutEffect(() => {
          for (const until = performance.now() + 10; performance.now() < until;);
          if (name === 'new')
            queueMicrotask(() => queueMicrotask(() => resolve(container.textContent)))
        }, [name])
        return <Show of={form} field="name" />
      }
      function App() {
        const [load, setLoad] = useState({ form: { name: 'old' } })
        useLayoutEffect(
          () => void setTimeout(() => startTransition(() => setLoad({ form: { name: 'new' } }))),
          [],
        )
        return (
          <Provider provide={[form]} load={load}>
            <Page key={load.form.name} name={load.form.name} />
          </Provider>
        )
      }
      createRoot(container).render(<App />)
    })
    expect(await painted).toBe('new')
  })
})

describe('key', () => {
  test('in a provider, the old store stops before a fresh one starts, and the others stay', () => {
    const { doc, log } = documents()
    const [seen, heard] = [[] as string[], [] as string[]]
    let scope
    const Title = memo(() => ((scope = useScope()), seen.push(useModel(doc)[0].id), null))
    const page = (id) => (
      <Provider
        provide={[form, provide(doc, { key: id, input: id })]}
        state={{ doc: { text: 'first' } }}
      >
        <Title />
      </Provider>
    )
    const { rerender } = render(page('a'), strict)
    const kept = scope.get(form)
    scope.observe(({ model, type }) => heard.push(`${model} ${type}`))
    log.length = seen.length = 0
    rerender(page('b'))
    expect([log, new Set(seen), heard]).toEqual([['/a', 'b'], new Set('b'), ['doc setOpen']])
    expect([scope.get(doc).state.text, scope.get(form) === kept]).toEqual(['', true])
  })

  test('a transition that is given up leaves the store in place', async () => {
    const { doc, log } = documents()
    let setId, poke, store
    const Gate = ({ id }) => {
      if (id === 'b') throw new Promise(() => {})
      return null
    }
    const Title = () => (([, poke] = useState(0)), (store = useStore(doc)).state.id)
    function App() {
      const [id, set] = useState({ key: 'a' })
      setId = (key) => set({ key })
      return (
        <Provider provide={[provide(doc, { key: id.key, input: id.key })]}>
          <Suspense>
            <Gate id={id.key} />
          </Suspense>
          <Title />
        </Provider>
      )
    }
    const { container } = render(<App />)
    const first = store
    await act(async () => startTransition(() => setId('b')))
    await act(async () => poke(1))
    expect(container.textContent).toBe('a')
    await act(async () => setId('a'))
    expect([store === first, log]).toEqual([true, ['a']])
  })

  test('in useLocalStore, the fresh store finds what the old one saved', () => {
    const { doc, saved, log } = documents()
    const { result, rerender } = renderHook((id) => useLocalStore(saved, { key: id, input: id }), {
      initialProps: 'a',
      ...strict,
    })
    act(() => result.current[1].setText('typed'))
    log.length = 0
    rerender('b')
    expect([result.current[0].id, result.current[0].text, log.slice(0, 2)]).toEqual([
      'b',
      'typed',
      ['/a', 'b'],
    ])
    expect(result.current[2].name).toBe(doc.name)
  })

  test('without one, a changed primitive input warns once', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { doc } = documents()
    const Local = ({ id }) => useLocalStore(doc, { input: id })[0].id
    const page = (id) => (
      <Provider provide={[provide(doc, { input: id })]}>
        <Local id={id} />
      </Provider>
    )
    const { container, rerender } = render(page('a'))
    rerender(page('b'))
    rerender(page('c'))
    const warning = [expect.stringMatching(/\[doc\] The input changed from a to b.*key/)]
    expect([container.textContent, warn.mock.calls]).toEqual(['a', [warning, warning]])
  })
})

describe('useField with a path', () => {
  test('sets in one action, follows its own value alone, and keeps its setter', () => {
    const [store, events] = [createStore(form), [] as string[]]
    store.observe(({ type }) => events.push(type))
    const hook = vi.fn(() => useField(store, ['address', 'city']))
    const { result } = renderHook(hook)
    const [, set] = result.current
    act(() => store.update((s) => void (s.address.zip = '1')))
    act(() => set((city) => `${city}!`))
    expect([result.current, hook.mock.calls.length]).toEqual([['Rome!', set], 2])
    expect([store.snapshot().address, events]).toEqual([
      { city: 'Rome!', zip: '1', geo: null },
      ['update', 'setAddress'],
    ])
  })

  test('goes through mounts, indexes, and an action that replaced the setter', () => {
    const custom = form.actions({
      setTags: (_, tags) => ({ tags, name: tags.map((tag) => tag.text).join() }),
    })
    const store = createStore(rows.mount({ custom }))
    const { result } = renderHook(() => useField(store, ['custom', 'tags', 0, 'text']))
    act(() => result.current[1]('new'))
    expect([result.current[0], store.state.custom.name]).toEqual(['new', 'new'])
  })

  test('reads a missing step as undefined, and names it when set', () => {
    const store = createStore(form)
    const [value, set] = renderHook(() => useField(store, ['address', 'geo', 'lat'])).result.current
    expect(value).toBeUndefined()
    expect(() => set(1)).toThrow('[form] "address.geo.lat" cannot be set, as "address.geo" is')
  })
})

test("a pipeline follows a key's status, and replaces its local store", async () => {
  const { store, logic } = rowLogic()
  const Row = component(logic).with(
    view(({ doc, stage, rows }) => `${doc.state.id} ${stage} ${rows.statusOf('save', 2).stage}`),
  )
  const { container, rerender } = render(<Row id={1} />, strict)
  act(() => void store.actions.save(2))
  expect(container.textContent).toBe('doc 1 idle busy')
  rerender(<Row id={2} />)
  expect(container.textContent).toBe('doc 2 busy busy')
  await act(() => store.settled())
  expect(container.textContent).toBe('doc 2 completed completed')
})
