/** @jsxImportSource solid-js */
import { render } from '@solidjs/testing-library'
import { model, provide, service } from 'duetto'
import * as adapter from 'duetto/solid'
import { expect, onTestFinished, test, vi } from 'vitest'

const { Provider, ...hooks } = adapter
const Greeting = service<string>('greeting')
const page = model('page', { title: '' }).thunks({ load() {} })

test.each([
  ['useModel', page],
  ['useSelector', page, (s) => s.title],
  ['useField', page, 'title'],
  ['useStatus', page, 'load'],
  ['useActions', page],
  ['useStore', page],
  ['useLocalStore', page],
  ['useService', Greeting],
  ['useScope'],
])('%s in a component body draws no warning from Solid', (hook, ...args) => {
  const warn = vi.spyOn(console, 'warn')
  onTestFinished(() => warn.mockRestore())
  const Body = () => hooks[hook](...args) && <p>shown</p>
  const { container } = render(() => (
    <Provider provide={[page, provide(Greeting, 'hello')]}>
      <Body />
    </Provider>
  ))
  expect([container.textContent, warn.mock.calls]).toEqual(['shown', []])
})
