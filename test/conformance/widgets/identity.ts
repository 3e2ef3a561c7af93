import { createStore, derive, inject, model, pipeline } from 'duetto'
import { expect, test } from 'vitest'
import type { Driver } from './driver.js'

export function identityCases({ act, mount }: Driver): void {
  const Star = () => null
  class Money {
    cents = 0
  }

  test('components and classes reach the view as themselves', () => {
    const Cell = () => null
    const Row = () => null
    const table = model('table', { size: 1 }).computed({
      columns: (s) => [{ size: s.size, Cell, type: Money }],
    })
    const logic = pipeline()
      .with(inject('table', createStore(table)))
      .with(derive('Icon', () => Star))
      .with(derive('parts', () => ({ Row })))
      .with(derive('kind', () => Money))
    const args = mount(logic).args()
    const [column] = args.table.state.columns
    expect(args.Icon).toBe(Star)
    expect(args.parts.Row).toBe(Row)
    expect(args.kind).toBe(Money)
    expect(column.Cell).toBe(Cell)
    expect(column.type).toBe(Money)
  })

  test('a function beside them still follows what it reads', () => {
    const store = createStore(model('rates', { usd: 2 }))
    const logic = pipeline()
      .with(inject('rates', store))
      .with(derive('to', ({ rates }) => ({ Star, USD: (sum) => sum * rates.state.usd })))
    const { container } = mount(logic, { view: { tag: 'div', text: (a) => a.to.USD(3) } })
    act(() => store.actions.setUsd(3))
    expect(container.textContent).toBe('9')
  })
}
