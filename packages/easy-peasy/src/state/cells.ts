import { signal, type Signal } from '@preact/signals-core'
import { ARRAY, OBJECT, kindOf, type Kind } from '../../../core/src/data/kinds.js'
import { own, type Data } from '../../../core/src/data/records.js'

export function bump(version: Signal<number> | undefined): void {
  if (version) version.value = version.peek() + 1
}

/** A place in the state that a selector has read, and the value that was there. */
export class Cell {
  private changed: Signal<number> | undefined
  private fields: Map<string, Cell> | undefined
  /** For an array. The values are listed apart, so that a scan need not visit each cell. */
  private items: { readonly cells: Cell[]; readonly values: unknown[] } | undefined

  private kind: Kind

  constructor(private value: unknown) {
    this.kind = kindOf(value)
  }

  /** The kind of what a reader found here, which differs from the cell's only after an edit. */
  kindOf(value: unknown): Kind {
    return value === this.value ? this.kind : kindOf(value)
  }

  /** Makes the running reader depend on the value here, by identity. */
  depend(): void {
    void (this.changed ??= signal(0)).value
  }

  field(key: string, value: unknown): Cell {
    let cell = (this.fields ??= new Map()).get(key)
    if (!cell) this.fields.set(key, (cell = new Cell(value)))
    return cell
  }

  item(index: number, value: unknown): Cell {
    const { cells, values } = (this.items ??= { cells: [], values: [] })
    if (!cells[index]) values[index] = value
    return (cells[index] ??= new Cell(value))
  }

  /** Takes the next value, and tells those who read something that differs in it. */
  update(next: unknown): void {
    if (Object.is(this.value, next)) return
    const kind = kindOf(next)
    if ((kind !== OBJECT && kind !== ARRAY) || kind !== this.kind) return this.reset(next)
    this.value = next
    bump(this.changed)
    this.fields?.forEach((cell, key, fields) => {
      const value = own(next as Data, key)
      if (value !== undefined || cell.value === undefined) return cell.update(value)
      cell.reset(value)
      fields.delete(key)
    })
    if (!this.items) return
    const { cells, values } = this.items
    const list = next as unknown[]
    for (let index = 0; index < values.length; index++) {
      if (!Object.is(values[index], list[index]))
        cells[index]?.update((values[index] = list[index]))
    }
  }

  /** Takes the next value, and tells all who read it or anything in it. */
  reset(next: unknown): void {
    this.value = next
    this.kind = kindOf(next)
    bump(this.changed)
    this.fields?.forEach(drop)
    this.items?.cells.forEach(drop)
    this.fields = this.items = undefined
  }
}

function drop(cell: Cell): void {
  cell.reset(undefined)
}
