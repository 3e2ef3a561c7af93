/** @jsxImportSource solid-js */
import { cleanup, render } from '@solidjs/testing-library'
import { createStore, model } from 'duetto'
import { useModel } from 'duetto/solid'
import * as solid from 'solid-js'
import { afterEach, expect, test } from 'vitest'
import { flush, solidMajor } from '../../../test/support/solid.js'

afterEach(cleanup)

const either = { ...solid }
const { For, Show, createMemo, createSignal } = either
const Waiting = either.Suspense ?? either.Loading
const transition = either.startTransition ?? ((change) => change())

function createAsync(source, load) {
  if (solidMajor === 2) return createMemo(() => load(source()))
  return createMemo(either.createResource(source, load)[0])
}

/** A page that waits for each new `page`, and shows `view` only once it is opened. */
async function setUp(view) {
  const state = { page: 1, note: 'old', user: { name: 'Ada' }, list: ['a'], tags: { x: 1 } }
  const pages = model('pages', state)
    .computed({ loud: (s) => s.note.toUpperCase(), has: (s) => (item) => s.list.includes(item) })
    .computed({ louder: (s) => `${s.loud}!` })
  const store = createStore(pages)
  const [isOpen, open] = createSignal(false)
  const answers = []
  const load = (page) => new Promise((resolve) => answers.push(() => resolve(page)))
  const { container } = render(() => {
    const [live] = useModel(store)
    function Page() {
      const page = createAsync(() => live.page, load)
      return <b>{page()}</b>
    }
    return [
      <Waiting fallback="loading">
        <Page />
      </Waiting>,
      <Show when={isOpen()}>{view(live)}</Show>,
    ]
  })
  const text = () => (flush(), container.textContent)
  answers[0]()
  await expect.poll(text).toBe('1')
  async function begin(change) {
    transition(() => store.update((s) => void (s.page++, change(s))))
    await expect.poll(() => answers).toHaveLength(2)
  }
  return { store, text, begin, open: () => open(true), finish: () => answers[1]() }
}

test.each([
  ['a key', (s) => (s.note = 'new'), (s) => <i>{s.note}</i>, 'old', 'new'],
  ['a nested key', (s) => (s.user.name = 'Bo'), (s) => <i>{s.user.name}</i>, 'Ada', 'Bo'],
  ['a push', (s) => s.list.push('b'), (s) => <i>{s.list.join('')}</i>, 'a', 'ab'],
  ['a splice', (s) => s.list.unshift('b'), (s) => <i>{s.list[0] + s.list.length}</i>, 'a1', 'b2'],
  ['a computed value', (s) => (s.note = 'new'), (s) => <i>{s.louder}</i>, 'OLD!', 'NEW!'],
  ['a look-up', (s) => s.list.push('b'), (s) => <i>{`${s.has('b')}`}</i>, 'false', 'true'],
  ['a deletion', (s) => delete s.tags.x, (s) => <i>{Object.keys(s.tags).join()}</i>, 'x', ''],
])('a transition holds back what nobody has read yet: %s', async (_, change, view, old, next) => {
  const { text, begin, open, finish } = await setUp(view)
  await begin(change)
  open()
  expect(text()).toBe(`1${old}`)
  finish()
  await expect.poll(text).toBe(`2${next}`)
})

// Solid 2 shows no new For over a signal that a transition holds, its own included.
if (solidMajor === 1)
  test('a list that is first shown during a transition has its old rows', async () => {
    const { text, begin, open, finish } = await setUp((s) => <For each={s.list}>{(x) => x}</For>)
    await begin((s) => s.list.push('b'))
    open()
    expect(text()).toBe('1a')
    finish()
    await expect.poll(text).toBe('2ab')
  })

if (solidMajor === 1)
  test('an urgent write to such a key shows at once', async () => {
    const { store, text, begin, open } = await setUp((s) => <i>{s.note + s.user.name}</i>)
    await begin((s) => ((s.note = 'new'), (s.user.name = 'Bo')))
    store.actions.setNote('urgent')
    open()
    expect(text()).toBe('1urgentAda')
  })
