// Plain data and direct calls: what every library's state and callbacks are checked against.
import { sumOf } from './shared.mjs'

export function counter() {
  let count = 0
  let listener
  return {
    increment: () => listener(++count),
    watch: (next) => (listener = next),
    read: () => count,
  }
}

export function record(values) {
  const listeners = new Map()
  return {
    set: (key, value) => listeners.get(key)((values[key] = value)),
    watch: (key, listener) => listeners.set(key, listener),
    read: () => values,
  }
}

export function table(rows) {
  const listeners = new Map()
  let listListener
  const change = (write) => {
    write()
    listListener()
  }
  return {
    edit(index, value) {
      rows[index] = { ...rows[index], value }
      listeners.get(rows[index].id)?.(value)
    },
    push: (row) => change(() => rows.push(row)),
    removeFirst: () => change(() => rows.shift()),
    splice: (start, count, added) => change(() => rows.splice(start, count, ...added)),
    sort: (compare) => change(() => rows.sort(compare)),
    watchRow: (index, listener) => listeners.set(rows[index].id, listener),
    watchFound: (id, listener) => listeners.set(id, listener),
    watchList: (listener) => (listListener = listener),
    total: () => sumOf(rows),
    snapshot: () => rows.slice(),
  }
}
