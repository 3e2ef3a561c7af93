// A workload's `start(library, tally)` returns:
//   step(n)        the timed operation; `n` counts up from 0
//   prepare(count) untimed work before the next `count` steps
//   read()         the final state, as plain data
// `maxBatch` caps the steps between two calls of `prepare`. Where memory is measured, `weigh` makes
// a store of that many `rows`, with its subscribers.

const ROWS = 10_000

/** A different number for each id, in no order, so that sorting by it is real work. */
const scramble = (id) => (id * id * 31 + id * 7919) % 1_000_003
const makeRow = (id) => ({ id, label: `Row ${id}`, value: scramble(id) })
const makeRows = (count, from = 0) => Array.from({ length: count }, (_, i) => makeRow(from + i))

/** Visits every position, far from the last one, so that no library lives in the CPU's cache. */
const position = (n, size) => (n * 7919) % size
/** Starting values are never negative, so every edit is a change. */
const newValue = (n) => -1 - n

const byId = (a, b) => a.id - b.id
const byValue = (a, b) => a.value - b.value || a.id - b.id

/** Makes a table, and returns a function that subscribes to each of its rows. */
const unwatchedTable = (size, watch) => (library, tally) => {
  const table = library.table(makeRows(size))
  return () => {
    for (let i = 0; i < size; i++) table[watch](i, tally.hear)
    return table
  }
}

const editWatchedRow = (size, watch) => (library, tally) => {
  const table = unwatchedTable(size, watch)(library, tally)()
  return { step: (n) => table.edit(position(n, size), newValue(n)), read: table.snapshot }
}

const memoryOf = (size) => ({
  weighed: `Bytes a row, for ${size.toLocaleString('en-US')} rows with a subscriber on each`,
  rows: size,
  weigh: (library, tally) => unwatchedTable(size, 'watchRow')(library, tally)(),
})

function watchedList(library, tally) {
  const table = library.table(makeRows(ROWS))
  table.watchList(() => tally.hear(0))
  return table
}

export const workloads = [
  {
    id: 'edit',
    caption: 'Edit one of 10,000 watched rows',
    title: 'Edit one of 10,000 rows, a subscriber on each',
    start: editWatchedRow(ROWS, 'watchRow'),
    ...memoryOf(ROWS),
  },
  {
    id: 'edit-100k',
    caption: 'Edit one of 100,000 watched rows',
    title: 'Edit one of 100,000 rows, a subscriber on each',
    start: editWatchedRow(100_000, 'watchRow'),
    ...memoryOf(100_000),
  },
  {
    id: 'key',
    caption: 'Set one of 10,000 watched keys',
    title: 'Set one key of 10,000, a subscriber on each',
    start(library, tally) {
      const keys = Array.from({ length: ROWS }, (_, i) => `key${i}`)
      const record = library.record(Object.fromEntries(keys.map((key) => [key, 0])))
      for (const key of keys) record.watch(key, tally.hear)
      return { step: (n) => record.set(keys[position(n, ROWS)], newValue(n)), read: record.read }
    },
  },
  {
    id: 'find',
    caption: 'Edit one of 1,000 rows found by id',
    title: 'Edit one of 1,000 rows, each found by id by its subscriber',
    start: editWatchedRow(1000, 'watchFound'),
  },
  {
    id: 'counter',
    caption: 'A watched counter',
    title: 'A counter with one subscriber',
    start(library, tally) {
      const counter = library.counter()
      counter.watch(tally.hear)
      return { step: () => counter.increment(), read: counter.read }
    },
  },
  {
    id: 'sum',
    caption: 'Edit, then sum 10,000 rows',
    title: 'Edit a row, read a computed sum of 10,000',
    start(library, tally) {
      const table = (library.summedTable ?? library.table)(makeRows(ROWS))
      return {
        step(n) {
          table.edit(position(n, ROWS), newValue(n))
          tally.use(table.total())
        },
        read: table.snapshot,
      }
    },
  },
  {
    id: 'push',
    caption: 'Push onto 10,000 rows',
    title: 'Push onto 10,000 rows, a subscriber on the list',
    maxBatch: 100,
    start(library, tally) {
      const table = watchedList(library, tally)
      let pushed = 0
      return {
        prepare(count) {
          if (pushed) table.splice(ROWS, pushed, [])
          pushed = count
        },
        step: (n) => table.push(makeRow(ROWS + n)),
        read: table.snapshot,
      }
    },
  },
  {
    id: 'remove',
    caption: 'Remove the first of 10,000 rows',
    title: 'Remove the first of 10,000 rows, a subscriber on the list',
    maxBatch: 100,
    start(library, tally) {
      const table = watchedList(library, tally)
      let nextId = ROWS
      return {
        prepare(count) {
          table.splice(ROWS, 0, makeRows(count, nextId))
          nextId += count
        },
        step: () => table.removeFirst(),
        read: table.snapshot,
      }
    },
  },
  {
    id: 'sort',
    caption: 'Sort 10,000 rows',
    title: 'Sort 10,000 shuffled rows, a subscriber on the list',
    start(library, tally) {
      const table = watchedList(library, tally)
      return { step: (n) => table.sort(n % 2 ? byId : byValue), read: table.snapshot }
    },
  },
  {
    id: 'snapshot',
    caption: 'Edit, then take a snapshot',
    title: 'Edit one of 10,000 rows, take a snapshot',
    start(library, tally) {
      const table = library.table(makeRows(ROWS))
      let previous = table.snapshot()
      return {
        step(n) {
          const index = position(n, ROWS)
          table.edit(index, newValue(n))
          const next = table.snapshot()
          // Wrong unless the earlier snapshot kept its value.
          tally.use(previous[index].value - next[index].value)
          previous = next
        },
        read: table.snapshot,
      }
    },
  },
  {
    id: 'create',
    caption: 'Create a store of 10,000 rows',
    title: 'Create a store of 10,000 rows',
    maxBatch: 1,
    start(library) {
      let rows, table
      return {
        // Some libraries adopt or freeze their input, so none sees the same rows twice.
        prepare: () => (rows = makeRows(ROWS)),
        step: () => (table = library.table(rows)),
        read: () => table.snapshot(),
      }
    },
  },
  {
    id: 'subscribe',
    caption: 'Subscribe to 10,000 rows',
    title: 'Subscribe to each of 10,000 rows',
    maxBatch: 1,
    start(library, tally) {
      let watchAll, table
      return {
        prepare: () => (watchAll = unwatchedTable(ROWS, 'watchRow')(library, tally)),
        step: () => (table = watchAll()),
        read() {
          for (const n of [0, 1, 2]) table.edit(position(n, ROWS), newValue(n))
          return table.snapshot()
        },
      }
    },
  },
]
