import { sameItems } from '../data/equality.js'
import type { Dictionary } from '../data/kinds.js'
import { fromProps } from './base-host.js'
import type { Formula } from './define-stage.js'
import { LazyObject, patched } from './lazy-object.js'

/** Makes a value that tells its readers only when it has changed. */
export type Memo = <T>(compute: () => T) => () => T

/** What a memo holds for a key that each reader must read for itself. */
const DIRECT = Symbol()

/** Solid's spread props claim a descriptor for any key, so `Object.hasOwn` is not enough. */
export function hasProp(props: Dictionary, key: string): boolean {
  return key in props && Object.hasOwn(props, key)
}

export function hasGetter(object: object, key: string): boolean {
  return !!Object.getOwnPropertyDescriptor(object, key)?.get
}

/** Whether reading `props.children` would create them. */
export function hasLazyChildren(props: Dictionary): boolean {
  return 'children' in props && hasGetter(props, 'children')
}

/** What props with memos need of their runtime. */
interface Memoizer {
  /** Follows one key. It may be called at any time. */
  memo: Memo
  readonly proxyKey?: symbol | undefined
}

/** Props with a memo for each key that is read, so that a reader follows that key alone. */
export abstract class KeyedProps extends LazyObject {
  // Most instances follow one key, which is not worth a Map.
  private firstKey: string | undefined
  private firstMemo: (() => unknown) | undefined
  private memos: Map<string, () => unknown> | undefined
  private keyList: (() => string[]) | undefined

  constructor(private readonly runtime: Memoizer) {
    super(runtime.proxyKey)
  }

  protected abstract valueAt(key: string): unknown
  protected abstract keys(): string[]

  /** What the memo of a key holds. */
  protected hold(key: string): unknown {
    return this.valueAt(key)
  }

  protected memoAt(key: string): (() => unknown) | undefined {
    return key === this.firstKey ? this.firstMemo : this.memos?.get(key)
  }

  memoize(key: string, runtime: Memoizer): () => unknown {
    const held = runtime.memo(() => {
      try {
        return this.hold(key)
      } catch {
        // A memo outlives its readers, so only they may meet an error.
        return DIRECT
      }
    })
    if (this.firstMemo) (this.memos ??= new Map()).set(key, held)
    else [this.firstKey, this.firstMemo] = [key, held]
    return held
  }

  protected follow(key: string): unknown {
    const value = (this.memoAt(key) ?? this.memoize(key, this.runtime))()
    return value === DIRECT ? this.valueAt(key) : value
  }

  protected followKeys(): string[] {
    let last: string[] = []
    this.keyList ??= this.runtime.memo(() => {
      const keys = this.keys()
      return sameItems(keys, last) ? last : (last = keys)
    })
    return this.keyList()
  }
}

/** What layered props need of their host. */
interface PropsHost extends Memoizer {
  /** Whether a derived value or an effect is running. */
  readonly following: boolean
  readonly takesRef: boolean
  mayChange(props: Dictionary, key: string): boolean
}

/**
 * Live props with their defaults, and without the ref. Derived values and effects follow them by
 * key. The view reads straight through, so that a prop with JSX is made where it is shown.
 */
export class LayeredProps extends KeyedProps {
  /** @param layers The props, then their defaults. The first that has a value wins. */
  constructor(
    private readonly host: PropsHost,
    readonly layers: readonly Dictionary[],
  ) {
    super(host)
  }

  protected valueAt(key: string): unknown {
    for (const layer of this.layers) {
      const value = layer[key]
      if (value !== undefined) return value
    }
    return undefined
  }

  protected keys(): string[] {
    const keys = new Set(this.layers.flatMap(Object.keys))
    if (this.host.takesRef) keys.delete('ref')
    return [...keys]
  }

  protected read(key: string): unknown {
    const { host } = this
    if (key === 'ref' && host.takesRef) return undefined
    const follows = host.following && key !== 'children' && this.mayChange(key)
    return fromProps(follows ? this.follow(key) : this.valueAt(key))
  }

  private mayChange(key: string): boolean {
    if (this.memoAt(key)) return true
    for (const layer of this.layers) if (this.host.mayChange(layer, key)) return true
    return false
  }

  protected override holds(key: string): boolean {
    if (this.host.following) return super.holds(key)
    if (key === 'ref' && this.host.takesRef) return false
    return this.layers.some((layer) => hasProp(layer, key))
  }

  ownKeys(): string[] {
    return this.host.following ? this.followKeys() : this.keys()
  }
}

/** Live props with their defaults. */
export class FilledProps extends LazyObject {
  constructor(
    private readonly props: Dictionary,
    private readonly defaults: Dictionary,
  ) {
    super()
  }

  protected read(key: string): unknown {
    const value = this.props[key]
    return value === undefined ? this.defaults[key] : value
  }

  protected override holds(key: string): boolean {
    return hasProp(this.props, key) || Object.hasOwn(this.defaults, key)
  }

  ownKeys(): string[] {
    return [...new Set([...Object.keys(this.props), ...Object.keys(this.defaults)])]
  }
}

/** What props that follow a function need of their runtime. */
interface Mapping extends Memoizer {
  /** Follows the function. */
  readonly compute: Memo
  readonly lazyChildren: boolean
}

/**
 * Live props that follow a function of other props.
 *
 * Reading lazy `children` creates them, and the function may well spread its props. So it gets a
 * stand-in, and whoever reads that from the result gets the real ones, late and once.
 */
export class MappedProps extends KeyedProps {
  private readonly source: () => Dictionary
  private readonly standIn: (() => unknown) | undefined
  private mapping = false
  /** The children, if the function looked into them. */
  private opened: [children: unknown] | undefined

  constructor(outer: Dictionary, map: Formula<Dictionary>, runtime: Mapping) {
    super(runtime)
    const children = (): unknown => (this.mapping ? this.standIn : outer.children)
    this.standIn = runtime.lazyChildren ? this.standInFor(outer) : undefined
    const input = this.standIn ? patched(outer, 'children', children, runtime.proxyKey) : outer
    this.source = runtime.compute(() => {
      this.mapping = true
      this.opened = undefined
      try {
        return map(input)
      } finally {
        this.mapping = false
      }
    })
  }

  private standInFor(outer: Dictionary): () => unknown {
    return new Proxy(() => (this.opened ? this.opened[0] : outer.children), {
      get: (target, key) => {
        // Solid 2 inserts a function only if its `length` is 0.
        if (!this.mapping || key === 'length') return Reflect.get(target, key)
        const [children] = (this.opened ??= [outer.children])
        if (key === Symbol.toPrimitive)
          return () => (Object(children) === children ? `${children}` : children)
        const member = (children as Dictionary | undefined)?.[key]
        return typeof member === 'function' ? member.bind(children) : member
      },
    })
  }

  protected valueAt(key: string): unknown {
    return this.source()[key]
  }

  protected keys(): string[] {
    return Object.keys(this.source())
  }

  protected override hold(key: string): unknown {
    const result = this.source()
    if (key === 'children' && hasGetter(result, key)) return DIRECT
    const value = result[key]
    return this.opened && value === this.standIn ? this.opened[0] : value
  }

  protected read(key: string): unknown {
    const value = this.follow(key)
    return value && value === this.standIn ? this.standIn() : value
  }

  ownKeys(): string[] {
    return this.followKeys()
  }
}
