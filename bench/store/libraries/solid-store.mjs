import { $TRACK, createEffect, createMemo, createRoot, getOwner, on, runWithOwner } from 'solid-js'
import { createStore, unwrap } from 'solid-js/store'
import { copyOf, sumOf, valueOf } from './shared.mjs'

function open(initial) {
  const [state, setState] = createStore(initial)
  const owner = createRoot((_dispose) => getOwner())
  const watch = (select, listener) =>
    runWithOwner(owner, () => createEffect(on(select, (value) => listener(value), { defer: true })))
  return { state, setState, owner, watch }
}

export function counter() {
  const { state, setState, watch } = open({ count: 0 })
  return {
    increment: () => setState('count', (count) => count + 1),
    watch: (listener) => watch(() => state.count, listener),
    read: () => state.count,
  }
}

export function record(values) {
  const { state, setState, watch } = open({ values })
  return {
    set: (key, value) => setState('values', key, value),
    watch: (key, listener) => watch(() => state.values[key], listener),
    read: () => unwrap(state).values,
  }
}

export function table(rows) {
  const { state, setState, owner, watch } = open({ rows })
  // A memo reruns on every edit, read or not, so it is made by the first read.
  let total
  return {
    edit: (index, value) => setState('rows', index, 'value', value),
    push: (row) => setState('rows', state.rows.length, row),
    removeFirst: () => setState('rows', (current) => current.slice(1)),
    splice: (start, count, added) =>
      setState('rows', (current) => current.toSpliced(start, count, ...added)),
    sort: (compare) => setState('rows', (current) => [...current].sort(compare)),
    watchRow: (index, listener) => watch(() => state.rows[index].value, listener),
    watchFound: (id, listener) => watch(() => valueOf(state.rows, id), listener),
    // This is how <For> follows a list.
    watchList: (listener) => watch(() => state.rows[$TRACK], listener),
    total: () => (total ??= runWithOwner(owner, () => createMemo(() => sumOf(state.rows))))(),
    snapshot: () => copyOf(unwrap(state).rows),
  }
}
