/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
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
  useSelector,
  useStatus,
} from 'duetto/solid'
import { For, createSignal } from 'solid-js'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { flush } from '../../../test/support/solid.js'
import { documents, form, paged, rowLogic, rows } from '../../../test/support/tracker.js'

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

function Show(props) {
  const [state] = useModel(props.of)
  return <i>{state[props.field]}</i>
}

test("a key's status reruns its own reader alone, and usePending counts", async () => {
  const [scope, runs] = [createScope([rows]), [] as number[]]
  const [second, setSecond] = createSignal(2)
  function Row(props) {
    const status = useStatus(rows, 'save', () => (runs.push(props.id), props.id))
    return <i>{status().stage[0]}</i>
  }
  function Count() {
    const [all, own] = [usePending(), usePending(rows)]
    return (
      <i>
        {all()}
        {own()}
      </i>
    )
  }
  const { container } = render(() => (
    <Provider scope={scope}>
      <Row id={1} />
      <Row id={second()} />
      <Count />
    </Provider>
  ))
  void scope.get(rows).actions.save(2)
  flush()
  expect(container.textContent).toBe('ib11')
  await scope.settled()
  flush()
  expect([container.textContent, runs.filter((id) => id === 1)]).toEqual(['ic00', [1]])
  setSecond(3)
  flush()
  expect(container.textContent).toBe('ii00')
})

test('an existing scope refuses state and onError by name', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const scope = createScope([rows])
  expect(() => render(() => <Provider scope={scope} state={{}} />)).toThrow('"state" cannot apply')
  expect(() => render(() => <Provider scope={scope} onError={() => {}} />)).toThrow(
    '"onError" cannot',
  )
})

describe('load', () => {
  test('is state at first and a load later, and the resource fetches neither', async () => {
    const { pages, fetched } = paged()
    const [load, setLoad] = createSignal<object>({ pages: { page: 1, text: 'one' } })
    const { container } = render(() => (
      <Provider provide={[pages]} load={load()}>
        <Show of={pages} field="text" />
      </Provider>
    ))
    const node = container.firstChild
    expect(container.textContent).toBe('one')
    setLoad({ pages: { page: 2, text: 'two' } })
    flush()
    expect([container.textContent, fetched, container.firstChild === node]).toEqual([
      'two',
      [],
      true,
    ])
    setLoad({ pages: { page: 3 } })
    await vi.waitFor(() => expect([container.textContent, fetched]).toEqual(['page 3', [3]]))
  })

  test('a page feeds the stores of its layout', () => {
    const { pages, fetched } = paged()
    const { container } = render(() => (
      <Provider provide={[pages]}>
        <Provider load={{ pages: { text: 'one' } }}>
          <Show of={pages} field="text" />
        </Provider>
      </Provider>
    ))
    flush()
    expect([container.textContent, fetched]).toEqual(['one', []])
  })

  test('an existing scope takes it too', () => {
    const scope = createScope([form])
    const [load, setLoad] = createSignal({ form: { name: 'a' } })
    const { container } = render(() => (
      <Provider scope={scope} load={load()}>
        <Show of={form} field="name" />
      </Provider>
    ))
    expect(container.textContent).toBe('a')
    setLoad({ form: { name: 'b' } })
    flush()
    expect(container.textContent).toBe('b')
  })
})

describe('key', () => {
  test('in a provider, the children get a fresh store, in another root too, and the others stay', () => {
    const { doc, log } = documents()
    const [id, setId] = createSignal('a')
    let scope
    const Grab = () => void (scope = useScope())
    const { container } = render(() => (
      <Provider provide={[form, provide(doc, { key: id(), input: id() })]}>
        <Grab />
        <Show of={doc} field="id" />
      </Provider>
    ))
    const island = render(() => (
      <Provider scope={scope}>
        <Show of={doc} field="id" />
      </Provider>
    ))
    const kept = scope.get(form)
    setId('b')
    flush()
    expect([container.textContent, island.container.textContent, log]).toEqual([
      'b',
      'b',
      ['a', '/a', 'b'],
    ])
    expect(scope.get(form)).toBe(kept)
  })

  test.each([
    [
      'a getter',
      (id) => ({
        get key() {
          return id()
        },
        get input() {
          return id()
        },
      }),
    ],
    [
      'an accessor',
      (id) => ({
        key: id,
        get input() {
          return id()
        },
      }),
    ],
  ])(
    'in useLocalStore, as %s, all that the hook gave goes over to the fresh store',
    (_, options) => {
      const { saved, log } = documents()
      const [id, setId] = createSignal('a')
      let handles
      function Editor() {
        const [state, { setText, wait }, store] = useLocalStore(saved, options(id))
        const [text, set] = useField(store, 'text')
        const [upper, pending] = [useSelector(store, (s) => s.id.toUpperCase()), usePending(store)]
        const status = useStatus(store, 'wait')
        handles = { setText, set, wait }
        return <i>{[state.id, upper(), text(), pending(), status().stage].join()}</i>
      }
      const { container } = render(() => <Editor />)
      handles.setText('typed')
      void handles.wait()
      flush()
      expect(container.textContent).toBe('a,A,typed,1,busy')
      setId('b')
      flush()
      expect([container.textContent, log]).toEqual(['b,B,typed,0,idle', ['a', '/a', 'b']])
      handles.setText('more')
      handles.set((text) => `${text}!`)
      void handles.wait()
      handles.wait.cancel()
      flush()
      expect(container.textContent).toBe('b,B,more!,0,idle')
    },
  )

  test('without one, a changed primitive input warns once', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { doc } = documents()
    const [id, setId] = createSignal('a')
    const Local = () =>
      void useLocalStore(doc, {
        get input() {
          return id()
        },
      })
    render(() => (
      <Provider provide={[provide(doc, { input: id() })]}>
        <Local />
      </Provider>
    ))
    for (const next of 'bc') (setId(next), flush())
    const warning = [expect.stringMatching(/\[doc\] The input changed from a to b.*key/)]
    expect(warn.mock.calls).toEqual([warning, warning])
  })
})

test('useField sets a path in place, so a row keeps its node', () => {
  const store = createStore(form)
  let set
  function Tags() {
    const [[state], field] = [useModel(store), useField(store, ['tags', 0, 'text'])]
    set = field[1]
    return <For each={state.tags}>{() => <i>{field[0]()}</i>}</For>
  }
  const { container } = render(() => <Tags />)
  const node = container.querySelector('i')
  set('new')
  flush()
  expect([node!.textContent, node!.isConnected]).toEqual(['new', true])
})

test("a pipeline follows a key's status, and replaces its local store", () => {
  const { store, logic } = rowLogic()
  const Row = component(logic).with(
    view((a) => <i>{`${a.doc.state.id} ${a.stage} ${a.rows.statusOf('save', 2).stage}`}</i>),
  )
  const [id, setId] = createSignal(1)
  const { container } = render(() => <Row id={id()} />)
  void store.actions.save(2)
  flush()
  expect(container.textContent).toBe('doc 1 idle busy')
  setId(2)
  flush()
  expect(container.textContent).toBe('doc 2 busy busy')
})
