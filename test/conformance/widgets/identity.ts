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

  test('a function that is only picked stays itself, and so does the object that holds it', () => {
    const formats = { short: (sum) => `${sum}`, long: (sum) => `${sum} cents` }
    const options = [1, 2].map((id) => ({ id, run: () => id }))
    const logic = pipeline()
      .with(derive('format', ({ props }) => formats[props.format]))
      .with(derive('chosen', ({ props }) => props.options.find(({ id }) => id === props.id)))
    const { args, setProps } = mount(logic, { props: { format: 'short', id: 1, options } })
    expect(args().format).toBe(formats.short)
    expect(args().chosen).toBe(options[0])
    setProps({ format: 'long', id: 2, options })
    expect(args().format).toBe(formats.long)
    expect(args().chosen).toBe(options[1])
  })

  test('functions that a helper makes are followed', () => {
    const store = createStore(model('rates', { usd: 2 }))
    const apiOf = (rates, sum) => ({ total: () => sum * rates.state.usd })
    const logic = pipeline()
      .with(inject('rates', store))
      .with(derive('api', ({ rates, props }) => apiOf(rates, props.sum)))
    const view = { tag: 'div', text: (a) => a.api.total() } as const
    const { container, setProps } = mount(logic, { props: { sum: 3 }, view })
    setProps({ sum: 4 })
    act(() => store.actions.setUsd(3))
    expect(container.textContent).toBe('12')
  })

  test('a formula that makes its function itself runs once', () => {
    let runs = 0
    const make = ({ props }) => (runs++, (id) => id === props.id)
    const runsOf = (formula) => ((runs = 0), mount(pipeline().with(derive('is', formula))), runs)
    expect(runsOf(make)).toBe(runsOf(() => runs++))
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
