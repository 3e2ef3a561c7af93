import type { Dictionary } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Plan } from './plan.js'

/** The target of every lazy object's proxy. Nothing may change it. */
const EMPTY = {}

/** An object whose every key is worked out when it is read: a stage's arguments, or its props. */
export abstract class LazyObject implements ProxyHandler<Dictionary> {
  readonly proxy: Dictionary = new Proxy(EMPTY, this)

  /** @param proxyKey The key by which a framework knows that a proxy's keys may change. */
  constructor(private readonly proxyKey?: symbol) {
    // A proxy looks its trap up afresh at every read, and finds an own property soonest.
    // oxlint-disable-next-line no-self-assign
    this.get = this.get
  }

  protected abstract read(key: string): unknown
  abstract ownKeys(): string[]

  protected holds(key: string): boolean {
    return this.ownKeys().includes(key)
  }

  get(_target: object, key: string | symbol): unknown {
    // Other symbols stay unanswered: through them a framework would reach past this object.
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
    return key === 'ref' || this.refuse(key)
  }

  defineProperty(_target: object, key: string | symbol): boolean {
    return this.refuse(key)
  }

  deleteProperty(_target: object, key: string | symbol): boolean {
    return this.refuse(key)
  }

  preventExtensions(): boolean {
    return false
  }

  /** Who is named when a write is refused. */
  protected get subject(): string {
    return 'props'
  }

  private refuse(key: string | symbol): never {
    throw new DuettoError(
      this.subject,
      `"${String(key)}" is read-only here. Keep it in a local store.`,
    )
  }
}

/** An object with the keys of `source`, or those that it lists, and the values that `convert` gives. */
export class Converted extends LazyObject {
  constructor(
    private readonly source: Dictionary | (() => string[]),
    private readonly convert: (key: string) => unknown,
    proxyKey?: symbol,
  ) {
    super(proxyKey)
  }

  protected read(key: string): unknown {
    return this.convert(key)
  }

  protected override holds(key: string): boolean {
    return typeof this.source === 'function' ? super.holds(key) : key in this.source
  }

  ownKeys(): string[] {
    return typeof this.source === 'function' ? this.source() : Object.keys(this.source)
  }
}

/** An object with one key replaced, and the others read from it as they are needed. */
export function patched(
  source: Dictionary,
  key: string,
  value: () => unknown,
  proxyKey?: symbol,
): Dictionary {
  return new Converted(source, (each) => (each === key ? value() : source[each]), proxyKey).proxy
}

/** Where arguments come from. */
export interface ArgsSource {
  readonly ref?: unknown
  /** In place of `ref`, where reading it has to be noted. */
  readRef?(): unknown
  props(): Dictionary
  field(position: number): unknown
}

/** The arguments of one stage: the props, the ref and the upstream fields. */
export class Args extends LazyObject {
  private readonly fields: ReadonlyMap<string, number>

  constructor(
    private readonly plan: Plan,
    position: number,
    private readonly source: ArgsSource,
  ) {
    super()
    this.fields = plan.fieldsBefore(position)
  }

  protected override get subject(): string {
    return this.plan.name
  }

  protected read(key: string): unknown {
    if (key === 'props') return this.source.props()
    const position = this.fields.get(key)
    if (position !== undefined) return this.source.field(position)
    return key === 'ref' ? (this.source.readRef?.() ?? this.source.ref) : undefined
  }

  ownKeys(): string[] {
    const keys = ['props', ...this.fields.keys()]
    return this.fields.has('ref') || !this.read('ref') ? keys : [...keys, 'ref']
  }
}
