import type { Slice } from '../model/blueprint.js'
import type { Data } from '../objects.js'

/** The methods of live arrays, maps and sets need the real thing as `this`. */
function isMethod(source: object, key: string | symbol): boolean {
  const prototype: object = Object.getPrototypeOf(source)
  return key !== 'constructor' && !!prototype && Symbol.iterator in prototype && key in prototype
}

/** What the overlays of one handler call or selector run share. */
export abstract class Overlays {
  reads = 0
  /** Each overlay, by its source and by its proxy. */
  private readonly known = new Map<unknown, Overlay>()

  /** What the reader gets for an object or a function that an overlay's source holds. */
  abstract show(holder: Overlay, key: string, value: object): unknown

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
    const { all, source } = this
    all.reads++
    const value = source[key as string]
    if (typeof value === 'function' && isMethod(source, key)) return value.bind(source)
    return Object(value) === value ? all.show(this, key as string, value as object) : value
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
