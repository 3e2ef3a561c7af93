/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { createSignal } from 'solid-js'
import { expect, test } from 'vitest'
import { flush, solidMajor } from '../support/solid.js'

test('each project runs the Solid that it names, built for the browser', ({ task }) => {
  const [count, setCount] = createSignal(1)
  const { container } = render(() => <p>{count()}</p>)
  setCount(2)
  flush()
  expect(container.textContent).toBe('2')
  expect(solidMajor).toBe(task.file.projectName === 'solid-2' ? 2 : 1)
})
