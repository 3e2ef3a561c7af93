import { subscribeWithSelector } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { sumOf, valueOf } from './shared.mjs'

const create = (initializer) => createStore(subscribeWithSelector(initializer))

export function counter() {
  const store = create((set) => ({
    count: 0,
    increment: () => set((s) => ({ count: s.count + 1 })),
  }))
  return {
    increment: store.getState().increment,
    watch: (listener) => store.subscribe((s) => s.count, listener),
    read: () => store.getState().count,
  }
}

export function record(values) {
  const store = create((set) => ({
    values,
    set: (key, value) => set((s) => ({ values: { ...s.values, [key]: value } })),
  }))
  return {
    set: store.getState().set,
    watch: (key, listener) => store.subscribe((s) => s.values[key], listener),
    read: () => store.getState().values,
  }
}

export function table(rows) {
  const store = create((set) => ({
    rows,
    actions: {
      edit: (index, value) =>
        set((s) => {
          const next = s.rows.slice()
          next[index] = { ...next[index], value }
          return { rows: next }
        }),
      push: (row) => set((s) => ({ rows: [...s.rows, row] })),
      removeFirst: () => set((s) => ({ rows: s.rows.slice(1) })),
      splice: (start, count, added) =>
        set((s) => ({ rows: s.rows.toSpliced(start, count, ...added) })),
      sort: (compare) => set((s) => ({ rows: [...s.rows].sort(compare) })),
    },
  }))
  return {
    ...store.getState().actions,
    watchRow: (index, listener) => store.subscribe((s) => s.rows[index].value, listener),
    watchFound: (id, listener) => store.subscribe((s) => valueOf(s.rows, id), listener),
    watchList: (listener) => store.subscribe((s) => s.rows, listener),
    total: () => sumOf(store.getState().rows),
    snapshot: () => store.getState().rows,
  }
}
