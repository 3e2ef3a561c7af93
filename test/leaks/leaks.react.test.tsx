import { Provider, component, render, useLocalStore, useModel, useSelector } from 'duetto/react'
import { useEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { expect, test } from 'vitest'
import { MOUNTS, createTenant } from './tenant.js'

test('after 10,000 mounts and unmounts, no store and no subscription is left', async () => {
  const { outer, provided, own, logic, remember, expectRunning, expectGone } = createTenant()
  const Piped = component(logic).with(render((a) => a.text))
  function Hooked() {
    const [state] = useModel(outer)
    const echo = useSelector(provided, (s) => s.echo)
    const [local, , store] = useLocalStore(own)
    useEffect(() => remember(store), [store])
    return `${state.scaled}${state.plus(1)}${echo}${local.provided.echo}`
  }
  const tree = (
    <Provider provide={[outer, provided]}>
      <Hooked />
      <Piped />
    </Provider>
  )
  const container = document.createElement('div')
  const root = createRoot(container)
  const show = (element) => flushSync(() => root.render(element))

  for (let round = 1; round < MOUNTS; round++) [tree, null].forEach(show)
  show(tree)
  expect(container.textContent).toBe('020000')
  expectRunning()
  show(null)

  await expectGone()
  root.unmount()
})
