import { action, computed, createStore } from 'easy-peasy'
import { sumOf, valueOf, watchSelection } from './shared.mjs'

const watch = (store, select, listener) =>
  watchSelection(store.subscribe, store.getState, select, listener)

export function counter() {
  const store = createStore({
    count: 0,
    increment: action((s) => {
      s.count++
    }),
  })
  return {
    increment: store.getActions().increment,
    watch: (listener) => watch(store, (s) => s.count, listener),
    read: () => store.getState().count,
  }
}

export function record(values) {
  const store = createStore({
    values,
    set: action((s, { key, value }) => {
      s.values[key] = value
    }),
  })
  const actions = store.getActions()
  return {
    set: (key, value) => actions.set({ key, value }),
    watch: (key, listener) => watch(store, (s) => s.values[key], listener),
    read: () => store.getState().values,
  }
}

export function table(rows, extra) {
  const store = createStore({
    rows,
    ...extra,
    edit: action((s, { index, value }) => {
      s.rows[index].value = value
    }),
    push: action((s, row) => {
      s.rows.push(row)
    }),
    removeFirst: action((s) => {
      s.rows.shift()
    }),
    splice: action((s, { start, count, added }) => {
      s.rows.splice(start, count, ...added)
    }),
    sort: action((s, compare) => {
      s.rows.sort(compare)
    }),
  })
  const actions = store.getActions()
  return {
    ...actions,
    edit: (index, value) => actions.edit({ index, value }),
    splice: (start, count, added) => actions.splice({ start, count, added }),
    watchRow: (index, listener) => watch(store, (s) => s.rows[index].value, listener),
    watchFound: (id, listener) => watch(store, (s) => valueOf(s.rows, id), listener),
    watchList: (listener) => watch(store, (s) => s.rows, listener),
    total: () => store.getState().total,
    snapshot: () => store.getState().rows,
  }
}

// A computed value costs something on every action, so only the workload that reads one has one.
export const summedTable = (rows) => table(rows, { total: computed([(s) => s.rows], sumOf) })
