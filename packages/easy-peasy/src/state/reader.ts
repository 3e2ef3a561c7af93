import { ARRAY, OBJECT, kindOf, type Dictionary } from '../../../core/src/data/kinds.js'
import type { Data } from '../../../core/src/data/records.js'
import type { Slice } from '../model/blueprint.js'
import type { Cell } from './cells.js'
import { targetOf } from './targets.js'

/** What selectors need of a store's state. Each function makes its caller depend on its result. */
export interface Selectable {
  readonly root: Slice
  readonly data: Data
  readonly cell: Cell
  getState(): unknown
  stateOf(slice: Slice): unknown
  computedOf(slice: Slice, key: string): unknown
}

const READER = /* @__PURE__ */ Symbol()
// A reader never writes to its target, so all can share these.
const ARRAY_TARGET = /* @__PURE__ */ targetOf(true, show)
const OBJECT_TARGET = /* @__PURE__ */ targetOf(false, show)

function show(this: object): unknown {
  return readerOf(this)?.whole()
}

/** One run of a selector on proxies. */
export class Run {
  reads = 0
  /** Whether the selector was given the plain contents of a container. */
  hasScanned = false
  /** Whether each reader came from the one before it, as with most selectors. */
  isPath = true
  /** The newest reader. Each links to the one before. */
  last: Reader
  readonly root: object

  constructor(readonly state: Selectable) {
    this.last = new Reader(this, state.data, state.cell, state.root)
    this.root = this.last.proxy
  }

  /** Ends the run. Returns whether a proxy may have been compared with its own object. */
  close(): boolean {
    const sources = this.isPath ? undefined : new Set<object>()
    let isAmbiguous = false
    for (let it: Reader | undefined = this.last; it; it = it.previous) {
      isAmbiguous ||= this.hasScanned && (!it.isUsed || !!it.parent?.isWhole)
      isAmbiguous ||= !!sources?.has(it.source)
      sources?.add(it.source)
      // All that it can have served for is its identity.
      if (!it.isUsed) it.whole()
    }
    return isAmbiguous
  }
}

/** A proxy over an object or an array, which records the keys that are read. It lasts one run. */
export class Reader implements ProxyHandler<object> {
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
    readonly parent?: Reader,
    readonly key?: string,
    readonly previous?: Reader,
  ) {
    this.proxy = new Proxy(Array.isArray(source) ? ARRAY_TARGET : OBJECT_TARGET, this)
  }

  /** The plain object. From here on the selector depends on all of it, and reads it at full speed. */
  whole(): Data {
    if (this.isWhole) return this.source
    this.isWhole = this.isUsed = true
    if (this.slice?.derives) this.source = this.run.state.stateOf(this.slice) as Data
    else this.cell.depend()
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
    const index = Array.isArray(source) && key !== 'length' ? Number(key) : NaN
    const isItem = Number.isInteger(index) && index >= 0 && index < (source.length as number)
    if (!isItem && !Object.hasOwn(source, key) && key in source) return this.member(key)

    const value = isItem ? source[index] : source[key]
    const cell = isItem ? this.cell.item(index, value) : this.cell.field(key, value)
    const kind = cell.kindOf(value)
    if (kind !== OBJECT && kind !== ARRAY) {
      run.hasScanned ||= !!kind
      cell.depend()
      return value
    }
    const child = new Reader(
      run,
      value as Data,
      cell,
      slice?.children.get(key),
      this,
      key,
      run.last,
    )
    run.isPath &&= run.last === this
    run.last = child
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

  defineProperty(_target: object, key: string | symbol, property: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.scan(), key, property)
  }

  preventExtensions(): boolean {
    return false
  }

  deleteProperty(_target: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.scan(), key)
  }
}

export function readerOf(value: unknown): Reader | undefined {
  return kindOf(value) ? ((value as Dictionary)[READER] as Reader | undefined) : undefined
}
