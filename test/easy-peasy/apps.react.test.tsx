import { act, cleanup, fireEvent, render, screen } from '@testing-library/react'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { libraries, nextTask } from './both.js'

/** From here on, the apps' imports of 'easy-peasy' get this library. */
function alias(name: keyof typeof libraries) {
  vi.resetModules()
  vi.doMock('easy-peasy', () => libraries[name])
}

const click = (element) => act(async () => (fireEvent.click(element), nextTask()))
const type = (label, value) => fireEvent.change(screen.getByLabelText(label), { target: { value } })
const output = () => screen.getByRole('status').textContent
const rows = () => screen.queryAllByRole('listitem').map((row) => row.textContent)

async function openNotes(name) {
  cleanup()
  alias(name)
  const { createNotesStore } = await import('./apps/notes/store.js')
  const { App } = await import('./apps/notes/app.js')
  const create = async (text) =>
    text ? { id: text.length, text, done: false } : Promise.reject(new Error('Empty'))
  const log = []
  const store = createNotesStore(
    { api: { create } },
    { log: (...line) => log.push(JSON.stringify(line)) },
  )
  expect('state' in store).toBe(name === 'duetto')
  render(<App store={store} />)
  expect(screen.getByText('Loading')).toBeDefined()
  await act(nextTask)
  return { store, log }
}

async function writeNotes(name) {
  const { store, log } = await openNotes(name)
  await click(screen.getByText('Add'))
  expect(screen.getByRole('alert').textContent).toBe('Empty')
  for (const text of ['Tea', 'Milk', 'Bread']) {
    type('New note', text)
    await click(screen.getByText('Add'))
  }
  await click(screen.getByLabelText('Tea'))
  await click(screen.getByLabelText('Remove Milk'))
  expect([rows(), output(), screen.queryByRole('alert')]).toEqual([
    ['Tea', 'Bread'],
    '1 open',
    null,
  ])
  await click(screen.getByText('Filter'))
  expect(rows()).toEqual(['Bread'])
  await store.persist.flush()
  await store.persist.flush()
  // easy-peasy gives an old state the new value of a computed that reads another slice.
  return log.filter((line) => !line.includes('prev state'))
}

beforeEach(() => localStorage.clear())

describe.each([
  ['easy-peasy', 'duetto'],
  ['duetto', 'easy-peasy'],
])('on %s', (name, other) => {
  it(`the notes app works, and its notes open on ${other}`, async () => {
    await writeNotes(name)
    await openNotes(other)
    expect([rows(), output()]).toEqual([['Tea', 'Bread'], '1 open'])
  })

  it('the currency converter works', async () => {
    alias(name)
    const { App } = await import('./apps/converter/app.js')
    const fetchRates = async (base) => (base === 'EUR' ? { USD: 2 } : { EUR: 0.5 })
    const setTitle = vi.fn()
    render(<App injections={{ fetchRates, setTitle }} />)
    expect(output()).toBe('Loading')
    await act(nextTask)
    type('Amount', '10')
    expect(output()).toBe('10 EUR = 20 USD')
    await click(screen.getByText('Swap'))
    expect(output()).toBe('10 USD = 5 EUR')
    await click(screen.getByText('Swap'))
    expect(setTitle.mock.calls).toEqual([['USD to EUR'], ['EUR to USD']])
    expect(screen.getByText('Requests: 2')).toBeDefined()
  })
})

it('redux-logger prints the same for the notes app on both', async () => {
  const expected = await writeNotes('easy-peasy')
  localStorage.clear()
  expect(expected.join()).toContain('@action.notes.toggle')
  expect(await writeNotes('duetto')).toEqual(expected)
})
