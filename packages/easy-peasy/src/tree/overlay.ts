import { isLive } from 'duetto/adapter'
import type { Slice } from '../model/blueprint.js'
import type { Data } from '../objects.js'

/**
 * A proxy over a slice of live state or of a draft, and over the slices below it. It ignores
 * writes to computed values, as easy-peasy does, and counts reads.
 */
export class Overlay implements ProxyHandler<Data> {
  readonly proxy: Data = new Proxy({}, this)
  /** The overlays that share a root, in the order that they were reached. */
  readonly family: Overlay[]
  reads = 0

  constructor(
    readonly slice: Slice,
    private readonly source: Data,
    family: Overlay[] = [],
  ) {
    this.family = family
    family.push(this)
  }

  /** How many keys have been read, in the whole family. */
  countReads(): number {
    return this.family.reduce((sum, overlay) => sum + overlay.reads, 0)
  }

  get(_target: Data, key: string): unknown {
    this.reads++
    const value = this.source[key]
    const slice = this.slice.children.get(key)
    if (!slice || !isLive(value) || Array.isArray(value)) return value
    const known = this.family.find((overlay) => overlay.source === value)
    return (known ?? new Overlay(slice, value as Data, this.family)).proxy
  }

  has(_target: Data, key: string): boolean {
    return key in this.source
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.source)
  }

  getOwnPropertyDescriptor(target: Data, key: string): PropertyDescriptor | undefined {
    const own = Object.getOwnPropertyDescriptor(this.source, key)
    return (
      own && { get: () => this.get(target, key), enumerable: own.enumerable, configurable: true }
    )
  }

  set(_target: Data, key: string, value: unknown): boolean {
    if (this.slice.computeds.has(key)) return true
    return Reflect.set(this.source, key, this.unwrap(value))
  }

  defineProperty(target: Data, key: string, { value }: PropertyDescriptor): boolean {
    return this.set(target, key, value)
  }

  deleteProperty(_target: Data, key: string): boolean {
    return this.slice.computeds.has(key) || Reflect.deleteProperty(this.source, key)
  }

  private unwrap(value: unknown): unknown {
    return this.family.find((overlay) => overlay.proxy === value)?.source ?? value
  }
}
