import { fireEvent } from '@testing-library/dom'
import { expect, vi } from 'vitest'

/** Counts runs of the logic itself, which a page cannot show: every run of an option reads its id. */
export async function expectTwoReruns(
  mount: (load: () => object[]) => HTMLElement,
  act: (change: () => unknown) => unknown,
) {
  const read = new Set<number>()
  const options = Array.from({ length: 1000 }, (_, at) => ({
    label: `${at}`,
    get id() {
      read.add(at)
      return `${at}`
    },
  }))
  Element.prototype.scrollIntoView = vi.fn()
  const input = mount(() => options).querySelector('input')!
  const down = () => act(async () => void fireEvent.keyDown(input, { key: 'ArrowDown' }))
  await down()
  await vi.waitFor(() => expect(document.querySelectorAll('li').length).toBe(1000), 60_000)
  read.clear()
  await down()
  expect(document.querySelector('[aria-selected=true]')!.textContent).toBe('1')
  expect([...read].sort()).toEqual([0, 1])
}
