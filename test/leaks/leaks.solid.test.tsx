/** @jsxImportSource solid-js */
import { render as mount } from '@solidjs/testing-library'
import { createStore } from 'duetto'
import { Provider, component, render, useLocalStore, useModel, useSelector } from 'duetto/solid'
import { For, Show, createSignal } from 'solid-js'
import { expect, test } from 'vitest'
import { retainedBytes } from '../support/gc.js'
import { todos } from '../support/shop.js'
import { flush } from '../support/solid.js'
import { MOUNTS, createTenant, expectCollected } from './tenant.js'

/** Returns the element that holds a component, and a function that mounts or unmounts it. */
function mountable(View) {
  const [isShown, setShown] = createSignal(false)
  const { container } = mount(() => (
    <Show when={isShown()}>
      <View />
    </Show>
  ))
  function show(shown) {
    setShown(shown)
    flush()
  }
  return { container, show }
}

test('after 10,000 mounts and unmounts, no store and no subscription is left', async () => {
  const { outer, provided, own, logic, remember, expectRunning, expectGone } = createTenant()
  const Piped = component(logic).with(render((a) => <>{a.text}</>))
  function Hooked() {
    const [state] = useModel(outer)
    const echo = useSelector(provided, (s) => s.echo)
    const [local, , store] = useLocalStore(own)
    remember(store)
    return <>{`${state.scaled}${state.plus(1)}${echo()}${local.provided.echo}`}</>
  }
  const { container, show } = mountable(() => (
    <Provider provide={[outer, provided]}>
      <Hooked />
      <Piped />
    </Provider>
  ))

  for (let round = 1; round < MOUNTS; round++) [true, false].forEach(show)
  show(true)
  expect(container.textContent).toBe('020000')
  expectRunning()
  show(false)

  await expectGone()
})

test('a store that lives on keeps nothing of the components that read it', async () => {
  const store = createStore(todos)
  const views = []
  const { container, show } = mountable(() => {
    const view = { id: 1 + (views.length % 3) }
    views.push(new WeakRef(view))
    const [state] = useModel(store)
    const label = useSelector(store, (s) => s.byId(view.id).label)
    return (
      <>
        <For each={state.shown}>{(row) => <>{row.id === view.id ? row.label : ''}</>}</For>
        {state.byId(view.id).label}
        {label()}
      </>
    )
  })
  async function bytesAfterMounts() {
    for (let round = 0; round < 2000; round++) [true, false].forEach(show)
    await expectCollected(views.splice(0), 1)
    return retainedBytes()
  }

  const warm = await bytesAfterMounts()
  // One signal kept for each mount would take more than this.
  expect((await bytesAfterMounts()) - warm).toBeLessThan(400_000)
  show(true)
  expect(container.textContent).toBe('oneoneone')
})
