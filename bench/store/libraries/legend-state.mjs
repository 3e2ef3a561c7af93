import { computed, observable } from '@legendapp/state'
import { copyOf, sumOf, valueOf, watchSelection } from './shared.mjs'

const watch = (node, listener) => node.onChange(({ value }) => listener(value))

export function counter() {
  const state = observable({ count: 0 })
  return {
    increment: () => state.count.set((count) => count + 1),
    watch: (listener) => watch(state.count, listener),
    read: () => state.count.peek(),
  }
}

export function record(values) {
  const state = observable({ values })
  return {
    set: (key, value) => state.values[key].set(value),
    watch: (key, listener) => watch(state.values[key], listener),
    read: () => state.values.peek(),
  }
}

// Scans go over the raw data, which its performance guide advises: they then make no proxies.
export function table(rows) {
  const state = observable({ rows })
  const total = computed(() => sumOf(state.rows.get()))
  return {
    edit: (index, value) => state.rows[index].value.set(value),
    push: (row) => state.rows.push(row),
    removeFirst: () => state.rows.shift(),
    splice: (start, count, added) => state.rows.splice(start, count, ...added),
    sort: (compare) => state.rows.set((current) => [...current].sort(compare)),
    watchRow: (index, listener) => watch(state.rows[index].value, listener),
    watchFound: (id, listener) =>
      watchSelection(
        (check) => state.rows.onChange(check),
        () => state.rows.peek(),
        (current) => valueOf(current, id),
        listener,
      ),
    watchList: (listener) => state.rows.onChange(listener),
    total: () => total.get(),
    snapshot: () => copyOf(state.rows.peek()),
  }
}
