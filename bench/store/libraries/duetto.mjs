import { createStore, model } from 'duetto'
import { sumOf, valueOf } from './shared.mjs'

const counterModel = model('counter', { count: 0 }).actions({
  increment(s) {
    s.count++
  },
})

const recordModel = model('record', (values) => ({ values })).actions({
  set(s, key, value) {
    s.values[key] = value
  },
})

const tableModel = model('table', (rows) => ({ rows }))
  .computed({ total: (s) => sumOf(s.rows) })
  .actions({
    edit(s, index, value) {
      s.rows[index].value = value
    },
    push(s, row) {
      s.rows.push(row)
    },
    removeFirst(s) {
      s.rows.shift()
    },
    splice(s, start, count, added) {
      s.rows.splice(start, count, ...added)
    },
    sort(s, compare) {
      s.rows.sort(compare)
    },
  })

export function counter() {
  const store = createStore(counterModel)
  return {
    increment: store.actions.increment,
    watch: (listener) => store.subscribe((s) => s.count, listener),
    read: () => store.state.count,
  }
}

export function record(values) {
  const store = createStore(recordModel, { input: values })
  return {
    set: store.actions.set,
    watch: (key, listener) => store.subscribe((s) => s.values[key], listener),
    read: () => store.snapshot().values,
  }
}

export function table(rows) {
  const store = createStore(tableModel, { input: rows })
  return {
    ...store.actions,
    watchRow: (index, listener) => store.subscribe((s) => s.rows[index].value, listener),
    watchFound: (id, listener) => store.subscribe((s) => valueOf(s.rows, id), listener),
    watchList: (listener) => store.subscribe((s) => s.rows, listener),
    total: () => store.state.total,
    snapshot: () => store.snapshot().rows,
  }
}
