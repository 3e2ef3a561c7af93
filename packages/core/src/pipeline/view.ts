import { DuettoError } from '../errors.js'
import type { Dictionary } from '../state/values.js'

/** An object whose every key is worked out when it is read: a stage's arguments, or its props. */
export abstract class View implements ProxyHandler<Dictionary> {
  readonly proxy: Dictionary = new Proxy({}, this)

  /** @param proxyKey The key by which a framework knows that a proxy's keys may change. */
  constructor(private readonly proxyKey?: symbol) {}

  protected abstract read(key: string): unknown
  abstract ownKeys(): string[]

  protected holds(key: string): boolean {
    return this.ownKeys().includes(key)
  }

  get(_target: object, key: string | symbol): unknown {
    // Other symbols stay unanswered: through them a framework would reach past this view.
    return typeof key === 'string' ? this.read(key) : key === this.proxyKey ? this.proxy : undefined
  }

  has(_target: object, key: string | symbol): boolean {
    return typeof key === 'string' ? this.holds(key) : key === this.proxyKey
  }

  getOwnPropertyDescriptor(_target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (typeof key !== 'string' || !this.holds(key)) return undefined
    return { get: () => this.read(key), enumerable: true, configurable: true }
  }

  set(_target: object, key: string | symbol): boolean {
    // Solid compiles `ref={args.ref}` to an assignment, for when no ref was passed.
    if (key === 'ref') return true
    throw new DuettoError(
      'pipeline',
      `"${String(key)}" is read-only here. Keep it in a local store.`,
    )
  }
}

/** An object with one key replaced, and the others read from it as they are needed. */
export class Patched extends View {
  constructor(
    private readonly source: Dictionary,
    private readonly key: string,
    private readonly value: () => unknown,
    proxyKey?: symbol,
  ) {
    super(proxyKey)
  }

  protected read(key: string): unknown {
    return key === this.key ? this.value() : this.source[key]
  }

  protected override holds(key: string): boolean {
    return key in this.source
  }

  ownKeys(): string[] {
    return Object.keys(this.source)
  }
}

/** Where arguments come from. */
export interface ArgsSource {
  readonly ref: unknown
  props(): Dictionary
  field(position: number): unknown
}

/** The arguments of one stage: the props, the ref and the upstream fields. */
export class Args extends View {
  constructor(
    private readonly fields: ReadonlyMap<string, number>,
    private readonly source: ArgsSource,
  ) {
    super()
  }

  protected read(key: string): unknown {
    if (key === 'props') return this.source.props()
    const position = this.fields.get(key)
    if (position !== undefined) return this.source.field(position)
    return key === 'ref' ? this.source.ref : undefined
  }

  ownKeys(): string[] {
    const keys = ['props', ...this.fields.keys()]
    return this.fields.has('ref') || !this.source.ref ? keys : [...keys, 'ref']
  }
}
