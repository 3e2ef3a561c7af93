import { act, render } from '@testing-library/react'
import { test, vi } from 'vitest'
import { expectTwoReruns } from './reruns.js'

test('moving the highlight of the combobox reruns two options', async () => {
  vi.stubGlobal('matchMedia', () => ({ matches: true }))
  const { Combobox } = await import('../../playground/examples/combobox/combobox.react.js')
  await expectTwoReruns((load) => render(<Combobox label="Number" load={load} />).container, act)
})
