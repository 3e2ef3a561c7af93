import { configureStore, createSelector, createSlice } from '@reduxjs/toolkit'
import { sumOf, valueOf, watchSelection } from './shared.mjs'

const watch = (store, select, listener) =>
  watchSelection(store.subscribe, store.getState, select, listener)

const counterSlice = createSlice({
  name: 'counter',
  initialState: { count: 0 },
  reducers: {
    increment(s) {
      s.count++
    },
  },
})

const recordSlice = createSlice({
  name: 'record',
  initialState: { values: {} },
  reducers: {
    set(s, { payload }) {
      s.values[payload.key] = payload.value
    },
  },
})

const tableSlice = createSlice({
  name: 'table',
  initialState: { rows: [] },
  reducers: {
    edit(s, { payload }) {
      s.rows[payload.index].value = payload.value
    },
    push(s, { payload }) {
      s.rows.push(payload)
    },
    removeFirst(s) {
      s.rows.shift()
    },
    splice(s, { payload }) {
      s.rows.splice(payload.start, payload.count, ...payload.added)
    },
    sort(s, { payload }) {
      s.rows.sort(payload)
    },
  },
})

const selectTotal = createSelector([(s) => s.rows], sumOf)

export function counter() {
  const store = configureStore({ reducer: counterSlice.reducer })
  return {
    increment: () => store.dispatch(counterSlice.actions.increment()),
    watch: (listener) => watch(store, (s) => s.count, listener),
    read: () => store.getState().count,
  }
}

export function record(values) {
  const store = configureStore({ reducer: recordSlice.reducer, preloadedState: { values } })
  return {
    set: (key, value) => store.dispatch(recordSlice.actions.set({ key, value })),
    watch: (key, listener) => watch(store, (s) => s.values[key], listener),
    read: () => store.getState().values,
  }
}

export function table(rows) {
  const store = configureStore({ reducer: tableSlice.reducer, preloadedState: { rows } })
  const { edit, push, removeFirst, splice, sort } = tableSlice.actions
  return {
    edit: (index, value) => store.dispatch(edit({ index, value })),
    push: (row) => store.dispatch(push(row)),
    removeFirst: () => store.dispatch(removeFirst()),
    splice: (start, count, added) => store.dispatch(splice({ start, count, added })),
    sort: (compare) => store.dispatch(sort(compare)),
    watchRow: (index, listener) => watch(store, (s) => s.rows[index].value, listener),
    watchFound: (id, listener) => watch(store, (s) => valueOf(s.rows, id), listener),
    watchList: (listener) => watch(store, (s) => s.rows, listener),
    total: () => selectTotal(store.getState()),
    snapshot: () => store.getState().rows,
  }
}
