import { render } from '@testing-library/react'
import { version } from 'react'
import { expect, test } from 'vitest'

function Greeting({ name }: { name: string }) {
  return <p>Hello, {name}</p>
}

test('each project runs the React that it names', ({ task }) => {
  const project = task.file.projectName
  expect(render(<Greeting name="you" />).container.textContent).toBe('Hello, you')
  expect(parseInt(version)).toBe(project === 'react-18' ? 18 : 19)
  expect(String(Greeting).includes('$[0]')).toBe(project === 'react-compiler')
})
