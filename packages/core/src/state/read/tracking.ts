import { batch, computed, signal, type Signal } from '@preact/signals-core'
import { ABSENT, DEEP, KEYS, getSlot, type Derived, type Node } from '../tree/node.js'
import { transaction, uncommitted } from '../write/undo-log.js'

/** In shorter arrays, a scan depends on exactly the fields that it read, row by row. */
const LONG_ARRAY = 64

/** How many signals a node keeps for keys that may never exist, before it takes care. */
const SPARE_SIGNALS = 64

// preact does not tell whether anyone is listening, so exact tracking is switched on by hand.
export let exact = false

/** What one run of a computed value has read. */
export interface Reads {
  readonly signals: Signal<number>[]
  /** Other computed values, with what they gave. */
  readonly results: Map<Derived, unknown>
  /** The objects that it was shown which the running action assigned. Edits to them go unseen. */
  readonly assigned: Set<object>
  /** Whether there is no telling if it is still current. */
  volatile: boolean
}

/** The list for the computed value that is being worked out. */
export let reads: Reads | undefined

/** A pass over a long array, with the columns that it has read and the last of those. */
interface Scan {
  readonly array: Node
  readonly columns: Map<unknown, Signal<number>>
  key: unknown
  column: Signal<number> | undefined
}

export let scanning: Scan | undefined

function within<T>(run: () => T, isExact: boolean, record?: Reads, pass?: Scan): T {
  const wasExact = exact
  const outerReads = reads
  const outerScan = scanning
  exact = isExact
  reads = record
  scanning = pass
  try {
    return run()
  } finally {
    exact = wasExact
    reads = outerReads
    scanning = outerScan
  }
}

/**
 * Runs `read` so that the surrounding preact `computed` or `effect` depends on exactly the state
 * that it reads. Elsewhere, a read depends on the whole store.
 */
export function track<T>(read: () => T): T {
  // A computed value cannot list what is read in here, so any write in an action outdates it.
  reads?.signals.push(uncommitted)
  return within(read, true)
}

/** Like `track`, and lists what is read. */
export function record<T>(read: () => T, into: Reads): T {
  return within(read, true, into)
}

/** Switches exact tracking off, so that reads nobody listens to make no signals. */
export function withoutTracking<T>(run: () => T): T {
  return within(run, false)
}

/**
 * Runs a pass over an array. Reading `row.id` of 10,000 rows then makes one dependency, on
 * "some row's id", and not 10,000.
 */
export function scan<T>(array: Node, pass: () => T): T {
  if (!exact || (array.data as unknown[]).length <= LONG_ARRAY) return pass()
  return within(pass, true, reads, { array, columns: new Map(), key: ABSENT, column: undefined })
}

/** Makes the current reader depend on a key, or another aspect, of a node. */
export function depend(node: Node, key: unknown): number {
  if (!reads && (exact ? transaction.writes.length : transaction.tree)) return uncommitted.value
  if (!exact) return (node.tree.version ??= signal(0)).value
  if (scanning && node.parent === scanning.array) return columnFor(scanning, key).value
  let source = signalAt(node, key)
  if ((!source || node.misses > SPARE_SIGNALS) && isMissing(node, key)) {
    if (++node.misses > SPARE_SIGNALS) return dependOnMissing(node, key)
  }
  source ??= signalFor(node, key)
  reads?.signals.push(source)
  return source.value
}

/** For a reader that follows a key by other means: a write to it still outdates a computed value. */
export function noteRead(node: Node, key: unknown): void {
  reads?.signals.push(signalFor(node, key))
}

function columnFor(pass: Scan, key: unknown): Signal<number> {
  if (key === pass.key) return pass.column!
  let column = pass.columns.get(key)
  if (!column) {
    const columns = (pass.array.columns ??= new Map())
    // Rows can be asked for any number of fields. The late ones share a column.
    const field = columns.size < SPARE_SIGNALS || columns.has(key) ? key : DEEP
    if (!columns.has(field)) columns.set(field, signal(0))
    pass.columns.set(key, (column = columns.get(field)!))
    reads?.signals.push(column!)
  }
  pass.key = key
  return (pass.column = column!)
}

export function signalAt(node: Node, key: unknown): Signal<number> | undefined {
  return (node.firstKey === key && node.firstSignal) || node.signals?.get(key)
}

/** The keys and aspects of a node that have a signal. */
export function trackedKeys(node: Node): unknown[] {
  return [node.firstKey, ...(node.signals?.keys() ?? [])]
}

function signalFor(node: Node, key: unknown): Signal<number> {
  let source = signalAt(node, key)
  if (source) return source
  source = signal(0)
  if (node.firstSignal || Number.isNaN(key)) {
    ;(node.signals ??= new Map()).set(key, source)
  } else {
    node.firstKey = key
    node.firstSignal = source
  }
  return source
}

export function dropSignal(node: Node, key: unknown): void {
  if (node.firstKey === key) node.firstKey = node.firstSignal = undefined
  node.signals?.delete(key)
}

function isMissing(node: Node, key: unknown): boolean {
  return (
    typeof key !== 'symbol' &&
    getSlot(node, key) === ABSENT &&
    !node.model?.computed.has(key as string)
  )
}

const sweepable = new WeakSet<Signal<number>>()

/**
 * Look-ups can miss any number of keys, and nothing tells when a reader that has no subscriber is
 * gone. So the signals of missing keys are swept now and then. Each reader stands behind a computed
 * of its own, which takes a new signal after a sweep, and troubles the reader only if the key came.
 */
function dependOnMissing(node: Node, key: unknown): number {
  if (node.misses > 2 * SPARE_SIGNALS + (node.signals?.size ?? 0) / 2) sweep(node)
  noteRead(node, KEYS)
  return computed(() => {
    void (transaction.writes.length && uncommitted.value)
    if (!signalAt(node, key)) sweepable.add(signalFor(node, key))
    void signalAt(node, key)!.value
    return +isMissing(node, key)
  }).value
}

function sweep(node: Node): void {
  node.misses = SPARE_SIGNALS + 1
  batch(() => {
    for (const key of trackedKeys(node)) {
      const source = isMissing(node, key) && signalAt(node, key)
      if (!source || !sweepable.has(source)) continue
      dropSignal(node, key)
      source.value = -1
    }
  })
}
