// The floor: a signal placed by hand wherever a workload needs one, and no store around them.
import { computed, signal } from '@preact/signals-core'
import { copyOf, sumOf, valueOf } from './shared.mjs'
import { watch } from './watch-signal.mjs'

export function counter() {
  const count = signal(0)
  return {
    increment: () => count.value++,
    watch: (listener) => watch(() => count.value, listener),
    read: () => count.value,
  }
}

export function record(values) {
  const cells = new Map(Object.entries(values).map(([key, value]) => [key, signal(value)]))
  return {
    set: (key, value) => (cells.get(key).value = value),
    watch: (key, listener) => watch(() => cells.get(key).value, listener),
    read: () => Object.fromEntries([...cells].map(([key, cell]) => [key, cell.value])),
  }
}

class Row {
  constructor({ id, label, value }) {
    this.id = id
    this.label = label
    this.cell = signal(value)
  }
  get value() {
    return this.cell.value
  }
}

const toRow = (data) => new Row(data)

export function table(data) {
  const rows = signal(data.map(toRow))
  const total = computed(() => sumOf(rows.value))
  return {
    edit: (index, value) => (rows.value[index].cell.value = value),
    push: (row) => (rows.value = [...rows.value, toRow(row)]),
    removeFirst: () => (rows.value = rows.value.slice(1)),
    splice: (start, count, added) =>
      (rows.value = rows.value.toSpliced(start, count, ...added.map(toRow))),
    sort: (compare) => (rows.value = [...rows.value].sort(compare)),
    watchRow: (index, listener) => watch(() => rows.value[index].value, listener),
    watchFound: (id, listener) => watch(() => valueOf(rows.value, id), listener),
    watchList: (listener) => watch(() => rows.value, listener),
    total: () => total.value,
    snapshot: () => copyOf(rows.value),
  }
}
