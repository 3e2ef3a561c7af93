import { batch } from '@preact/signals-core'
import { deepSignal } from 'deepsignal/core'
import { copyOf, sumOf, valueOf } from './shared.mjs'
import { watch } from './watch-signal.mjs'

export function counter() {
  const state = deepSignal({ count: 0 })
  return {
    increment: () => state.count++,
    watch: (listener) => watch(() => state.count, listener),
    read: () => state.count,
  }
}

export function record(values) {
  const state = deepSignal({ values })
  return {
    set: (key, value) => (state.values[key] = value),
    watch: (key, listener) => watch(() => state.values[key], listener),
    read: () => ({ ...state.values }),
  }
}

export function table(rows) {
  const state = deepSignal({
    rows,
    get total() {
      return sumOf(state.rows)
    },
  })
  return {
    edit: (index, value) => (state.rows[index].value = value),
    push: (row) => batch(() => state.rows.push(row)),
    removeFirst: () => batch(() => state.rows.shift()),
    splice: (start, count, added) => batch(() => state.rows.splice(start, count, ...added)),
    sort: (compare) => batch(() => state.rows.sort(compare)),
    watchRow: (index, listener) => watch(() => state.rows[index].value, listener),
    watchFound: (id, listener) => watch(() => valueOf(state.rows, id), listener),
    // It has no signal for a whole array: following the order means reading every position.
    watchList: (listener) => watch(() => state.rows.slice(), listener),
    total: () => state.total,
    snapshot: () => copyOf(state.rows),
  }
}
