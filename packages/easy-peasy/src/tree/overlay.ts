import { isLive } from 'duetto/adapter'
import type { Slice } from '../model/blueprint.js'
import type { Data } from '../objects.js'

/** The methods of live arrays, maps and sets need the real thing as `this`. */
function isMethod(source: object, key: string | symbol): boolean {
  const prototype: object = Object.getPrototypeOf(source)
  return key !== 'constructor' && !!prototype && Symbol.iterator in prototype && key in prototype
}

/** What the overlays of one handler call or selector run share. */
export class Overlays {
  reads = 0
  /** Each overlay, by its source and by its proxy. */
  private readonly known = new Map<unknown, Overlay>()

  /** @param coversData Covers the objects that a slice holds directly, and not only slices. */
  constructor(readonly coversData: boolean) {}

  cover(source: object, slice: Slice | undefined): Data {
    let overlay = this.known.get(source)
    if (!overlay) {
      overlay = new Overlay(this, source as Data, slice)
      this.known.set(source, overlay).set(overlay.proxy, overlay)
    }
    return overlay.proxy
  }

  find(value: unknown): Overlay | undefined {
    return this.known.get(value)
  }
}

/**
 * A short-lived proxy over live state or a draft. It ignores writes to computed values, as
 * easy-peasy does, counts reads, and has an identity that no cache has seen before.
 */
export class Overlay implements ProxyHandler<object> {
  readonly proxy: Data

  constructor(
    private readonly all: Overlays,
    readonly source: Data,
    readonly slice: Slice | undefined,
  ) {
    this.proxy = new Proxy(Array.isArray(source) ? [] : {}, this) as Data
  }

  get(_target: object, key: string | symbol): unknown {
    const { all, source, slice } = this
    all.reads++
    const value = source[key as string]
    if (typeof value === 'function') return isMethod(source, key) ? value.bind(source) : value
    if (!slice || !isLive(value)) return value
    const child = slice.children.get(key as string)
    return child || all.coversData ? all.cover(value as object, child) : value
  }

  has(_target: object, key: string | symbol): boolean {
    return key in this.source
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.source)
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const own = Object.getOwnPropertyDescriptor(this.source, key)
    if (!own?.configurable) return own
    return { get: () => this.get(target, key), enumerable: own.enumerable, configurable: true }
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.source)
  }

  set(_target: object, key: string, value: unknown): boolean {
    if (this.slice?.computeds.has(key)) return true
    return Reflect.set(this.source, key, this.all.find(value)?.source ?? value)
  }

  defineProperty(target: object, key: string, { value }: PropertyDescriptor): boolean {
    return this.set(target, key, value)
  }

  deleteProperty(_target: object, key: string): boolean {
    return this.slice?.computeds.has(key) || Reflect.deleteProperty(this.source, key)
  }
}
