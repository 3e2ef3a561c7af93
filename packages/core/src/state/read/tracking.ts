import { signal, type Signal } from '@preact/signals-core'
import { ABSENT, getSlot, type Node } from '../tree/node.js'
import { transaction, uncommitted } from '../write/undo-log.js'

/** In shorter arrays, a scan depends on exactly the fields that it read, row by row. */
const LONG_ARRAY = 64

// preact does not tell whether anyone is listening, so exact tracking is switched on by hand.
let exact = false

// The long array being scanned, and the column that the scan read last.
let scanned: Node | undefined
let columnKey: unknown
let column: Signal<number> | undefined

function within<A, T>(isExact: boolean, array: Node | undefined, read: (arg: A) => T, arg: A): T {
  const wasExact = exact
  const outer = scanned
  exact = isExact
  scanned = array
  column = undefined
  try {
    return read(arg)
  } finally {
    exact = wasExact
    scanned = outer
    column = undefined
  }
}

/**
 * Runs `read` so that the surrounding preact `computed` or `effect` depends on exactly the state
 * that it reads. Elsewhere, a read depends on the whole store.
 */
export function track<T>(read: () => T): T {
  return within(true, undefined, read, undefined)
}

/** Switches exact tracking off, so that reads nobody listens to make no signals. */
export function withoutTracking<T>(run: () => T): T {
  return exact ? within(false, undefined, run, undefined) : run()
}

/**
 * Runs a pass over an array. Reading `row.id` of 10,000 rows then makes one dependency, on
 * "some row's id", and not 10,000.
 */
export function scan<T>(array: Node, pass: () => T): T {
  const long = exact && (array.data as unknown[]).length > LONG_ARRAY
  return long ? within(true, array, pass, undefined) : pass()
}

/** Makes the current reader depend on a key, or another aspect, of a node. */
export function depend(node: Node, key: unknown): number {
  if (transaction.writes.length) return uncommitted.value
  if (!exact) return node.tree.version.value
  if (scanned && node.parent === scanned) return columnFor(scanned, key).value
  return (signalAt(node, key) ?? addSignal(node, key)).value
}

function columnFor(array: Node, key: unknown): Signal<number> {
  if (column && key === columnKey) return column
  columnKey = key
  column = (array.columns ??= new Map()).get(key)
  if (!column) array.columns.set(key, (column = signal(0)))
  return column
}

export function signalAt(node: Node, key: unknown): Signal<number> | undefined {
  return (node.firstKey === key && node.firstSignal) || node.signals?.get(key)
}

function addSignal(node: Node, key: unknown): Signal<number> {
  const missing = typeof key !== 'symbol' && getSlot(node, key) === ABSENT
  const added = missing ? passingSignal(node, key) : signal(0)
  if (node.firstSignal || Number.isNaN(key)) {
    ;(node.signals ??= new Map()).set(key, added)
  } else {
    node.firstKey = key
    node.firstSignal = added
  }
  return added
}

/** Look-ups can miss any number of keys, so such a signal goes with its last subscriber. */
function passingSignal(node: Node, key: unknown): Signal<number> {
  const passing: Signal<number> = signal(0, {
    unwatched() {
      if (signalAt(node, key) !== passing || getSlot(node, key) !== ABSENT) return
      dropSignal(node, key)
      // An unwatched computed may still hold it: this sends it to find the next one.
      passing.value--
    },
  })
  return passing
}

export function dropSignal(node: Node, key: unknown): void {
  if (node.firstKey === key) node.firstKey = node.firstSignal = undefined
  node.signals?.delete(key)
}
