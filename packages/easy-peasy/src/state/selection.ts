import { snapshotOf } from 'duetto'
import { isLive } from 'duetto/adapter'
import { sameItems } from '../../../core/src/data/equality.js'
import { ARRAY, OBJECT, kindOf, type Dictionary } from '../../../core/src/data/kinds.js'
import type { Data } from '../../../core/src/data/records.js'
import type { Slice } from '../model/blueprint.js'
import type { Cell } from './cells.js'
import { mapResult, plainResults } from './results.js'

export type Selector = (state: never) => unknown

/** What selectors need of a store's state. Each function makes its caller depend on its result. */
export interface Selectable {
  readonly root: Slice
  readonly data: Data
  readonly cell: Cell
  getState(): unknown
  stateOf(slice: Slice): unknown
  computedOf(slice: Slice, key: string): unknown
}

/** A selector that reads more keys than this is quicker on plain data, even at every change. */
const MOST_TRACKED_READS = 2000

const READER = /* @__PURE__ */ Symbol()

/** One run of a selector on proxies. */
class Run {
  reads = 0
  /** Whether the selector was given the plain contents of a container. */
  hasScanned = false
  readonly readers: Reader[] = []

  constructor(readonly state: Selectable) {}

  open(source: object, cell: Cell, slice?: Slice, parent?: Reader, key?: string): Reader {
    cell.dependOnKind()
    const reader = new Reader(this, source as Data, cell, slice, parent, key)
    this.readers.push(reader)
    return reader
  }

  /** Ends the run. Returns whether a proxy may have been compared with its own object. */
  close(): boolean {
    const { readers, hasScanned } = this
    let isAmbiguous = new Set(readers.map((it) => it.source)).size < readers.length
    for (const reader of readers) {
      isAmbiguous ||= hasScanned && (!reader.isUsed || !!reader.parent?.isWhole)
      // All that it can have served for is its identity.
      if (!reader.isUsed) reader.whole()
    }
    return isAmbiguous
  }
}

/** A proxy over an object or an array, which records the keys that are read. It lasts one run. */
class Reader implements ProxyHandler<object> {
  readonly proxy: object
  isUsed = false
  isWhole = false
  /** Most readers lead to one other, which is not worth a Map. */
  private first: Reader | undefined
  private others: Map<string, Reader> | undefined

  constructor(
    private readonly run: Run,
    public source: Data,
    private readonly cell: Cell,
    private readonly slice: Slice | undefined,
    readonly parent: Reader | undefined,
    readonly key: string | undefined,
  ) {
    this.proxy = new Proxy(Array.isArray(source) ? [] : {}, this)
  }

  /** The plain object. From here on the selector depends on all of it, and reads it at full speed. */
  whole(): Data {
    if (this.isWhole) return this.source
    this.isWhole = this.isUsed = true
    if (this.slice?.derives) this.source = this.run.state.stateOf(this.slice) as Data
    else this.cell.dependOnValue()
    return this.source
  }

  private scan(): Data {
    this.run.hasScanned = true
    return this.whole()
  }

  get(_target: object, key: string | symbol): unknown {
    if (key === READER) return this
    const { run, source, slice } = this
    run.reads++
    this.isUsed = true
    if (this.isWhole || typeof key === 'symbol') return this.member(key)
    if (slice?.computeds.has(key)) {
      const value = run.state.computedOf(slice, key)
      run.hasScanned ||= typeof value === 'object' || typeof value === 'function'
      return value
    }
    const known = this.first?.key === key ? this.first : this.others?.get(key)
    if (known) return known.proxy
    const isOwn = Object.hasOwn(source, key)
    if (!isOwn && key in source) return this.member(key)

    const value = source[key]
    const isItem = isOwn && key !== 'length' && Array.isArray(source) && Number(key) >= 0
    const cell = isItem ? this.cell.item(Number(key), value) : this.cell.field(key, value)
    const kind = kindOf(value)
    if (kind !== OBJECT && kind !== ARRAY) {
      run.hasScanned ||= !!kind
      cell.dependOnValue()
      return value
    }
    const child = run.open(value as object, cell, slice?.children.get(key), this, key)
    if (this.first) (this.others ??= new Map()).set(key, child)
    else this.first = child
    return child.proxy
  }

  /** A method of an array runs on the array itself. */
  private member(key: string | symbol): unknown {
    const source = this.scan()
    const value = (source as Dictionary)[key]
    const isMethod = typeof value === 'function' && key !== 'constructor'
    return isMethod && Array.isArray(source) && !Object.hasOwn(source, key)
      ? value.bind(source)
      : value
  }

  has(_target: object, key: string | symbol): boolean {
    return key in this.scan()
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.scan())
  }

  getOwnPropertyDescriptor(_target: object, key: string | symbol): PropertyDescriptor | undefined {
    const source = this.scan()
    const own = Object.getOwnPropertyDescriptor(source, key)
    const isLength = key === 'length' && Array.isArray(source)
    return own && { ...own, ...(isLength ? { writable: true } : { configurable: true }) }
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.source)
  }

  set(_target: object, key: string | symbol, value: unknown): boolean {
    return Reflect.set(this.scan(), key, readerOf(value)?.whole() ?? value)
  }

  deleteProperty(_target: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.scan(), key)
  }
}

function readerOf(value: unknown): Reader | undefined {
  return kindOf(value) ? ((value as Dictionary)[READER] as Reader | undefined) : undefined
}

/**
 * Runs one subscriber's selectors. They get proxies, so that a surrounding signal learns exactly
 * what they read, and their results come out as plain state.
 *
 * Some selectors would go wrong on proxies: a memoized one, which takes the same object for the
 * same data, one that returns a closure or an instance, which reads later, and one that compares
 * objects. Once one shows up, this subscriber is given the plain state, at every change.
 */
export class Selection {
  private needsPlainState = false
  /** The reads of the last run. Another count means another path through the selector. */
  private reads = -1

  constructor(private readonly state: Selectable) {}

  run(selector: Selector): unknown {
    if (!this.needsPlainState) {
      try {
        const value = this.track(selector)
        if (!this.needsPlainState) return value
      } catch {
        // It may need plain data, as structuredClone does. If not, it throws again.
      }
    }
    return selector(this.state.getState() as never)
  }

  private track(selector: Selector): unknown {
    const { state } = this
    const run = new Run(state)
    const root = run.open(state.data, state.cell, state.root).proxy as never
    const result = selector(root)
    const { reads } = run
    const instances: unknown[] = []
    const value = detach(result, instances)
    this.needsPlainState = run.close() || reads > MOST_TRACKED_READS
    // A mere look-up gives the same on a fresh proxy, and as quickly, whether memoized or not.
    const isLookup = !run.hasScanned && (Object(result) !== result || !!readerOf(result))
    if (this.needsPlainState || isLookup || (reads === this.reads && !instances.length))
      return value

    const again: unknown[] = []
    const repeat = selector(root)
    const isMemoized = run.reads < 2 * reads
    if (instances.length) detach(repeat, again)
    this.reads = reads
    this.needsPlainState = isMemoized || !sameItems(instances, again)
    return value
  }
}

const isProxy = (container: object): boolean => !!readerOf(container) || isLive(container)

/** Replaces the proxies in a result, and collects the functions and instances that it meets. */
function detach(result: unknown, instances: unknown[]): unknown {
  const convert = (part: unknown): unknown => {
    if (Object(part) !== part || part instanceof Date) return part
    if (kindOf(part)) return readerOf(part)?.whole() ?? snapshotOf(part)
    if (!plainResults.has(part as object)) instances.push(part)
    return part
  }
  return mapResult(result, convert, isProxy)
}
