import { proxy, snapshot, subscribe } from 'valtio/vanilla'
import { subscribeKey } from 'valtio/vanilla/utils'
import { sumOf, valueOf, watchSelection } from './shared.mjs'

// valtio notifies in a microtask unless asked to do so at once, as the others do.
const AT_ONCE = true

export function counter() {
  const state = proxy({ count: 0 })
  return {
    increment: () => state.count++,
    watch: (listener) => subscribeKey(state, 'count', listener, AT_ONCE),
    read: () => state.count,
  }
}

export function record(values) {
  const state = proxy({ values })
  return {
    set: (key, value) => (state.values[key] = value),
    watch: (key, listener) => subscribeKey(state.values, key, listener, AT_ONCE),
    read: () => snapshot(state).values,
  }
}

export function table(rows) {
  const state = proxy({ rows })
  // One array method is many writes. The list's subscriber hears once, as the microtask would have
  // it, but before the clock stops.
  let listListener
  let listChanged = false
  const change = (write) => {
    write()
    if (listChanged) listListener()
    listChanged = false
  }
  return {
    edit: (index, value) => (state.rows[index].value = value),
    push: (row) => change(() => state.rows.push(row)),
    removeFirst: () => change(() => state.rows.shift()),
    splice: (start, count, added) => change(() => state.rows.splice(start, count, ...added)),
    sort: (compare) => change(() => state.rows.sort(compare)),
    watchRow: (index, listener) => subscribeKey(state.rows[index], 'value', listener, AT_ONCE),
    watchFound: (id, listener) =>
      watchSelection(
        (check) => subscribe(state, check, AT_ONCE),
        () => snapshot(state),
        (s) => valueOf(s.rows, id),
        listener,
      ),
    watchList(listener) {
      listListener = listener
      subscribe(state.rows, () => (listChanged = true), AT_ONCE)
    },
    total: () => sumOf(state.rows),
    snapshot: () => snapshot(state).rows,
  }
}
