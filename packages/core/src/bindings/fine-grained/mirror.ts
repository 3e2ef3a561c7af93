import { computed } from '@preact/signals-core'
import { ARRAY, OBJECT } from '../../data/kinds.js'
import { track } from '../../state/read/tracking.js'
import { translate, type Lookup, type Translation } from '../../state/read/translate.js'
import { View, toKey } from '../../state/read/view.js'
import { HANDLER } from '../../state/tree/identity.js'
import {
  ABSENT,
  KEYS,
  SLOTS,
  getSlot,
  keysOf,
  sizeOf,
  type Derived,
  type Node,
} from '../../state/tree/node.js'
import { transaction } from '../../state/write/undo-log.js'
import { Relay, type Cell, type MirrorHost } from './relay.js'

/** Live state that a framework tracks with its own signals. */
export interface Mirror {
  /** Replaces the state objects in a value with their reflections, which keep their identity. */
  reflect<T>(value: T): T
  /** Reads preact signals and live state, on behalf of the framework's current computation. */
  follow<T>(read: () => T): T
}

const SIZE = /* @__PURE__ */ Symbol()

/** Where a node keeps its reflections: one per mirror, in a linked list. */
function reflectionOf(node: Node, glass: Glass): Reflection {
  let found = node.mirror as Reflection | undefined
  while (found && found.glass !== glass) found = found.next
  return found ?? (node.mirror = new Reflection(node, glass, node.mirror as Reflection | undefined))
}

/** What the reflections of one mirror share. */
class Glass implements Translation {
  readonly cache = new WeakMap<object, object>()
  private readonly lookups = new WeakMap<Lookup, Lookup>()

  constructor(readonly relay: Relay) {}

  state(node: Node): object {
    return reflectionOf(node, this).proxy
  }

  lookup(call: Lookup): Lookup {
    const { relay, lookups } = this
    if (!lookups.has(call)) {
      lookups.set(call, (...args) => {
        const read = (): unknown => call(...args.map(toKey))
        const isFollowed = relay.host.reader() && !transaction.tree
        return translate(isFollowed ? relay.readSignal(computed(() => track(read))) : read(), this)
      })
    }
    return lookups.get(call)!
  }
}

/** A read-only handler that gives each key it is asked for a signal of the framework's. */
class Reflection extends View {
  private readonly cells = new Map<unknown, Cell>()
  /** The computations that follow this whole array, as `For` does, and need no signal per index. */
  private listReaders: WeakSet<object> | undefined

  constructor(
    node: Node,
    readonly glass: Glass,
    readonly next: Reflection | undefined,
  ) {
    super(node)
  }

  private get isTracked(): boolean {
    return !!this.glass.relay.host.reader()
  }

  /** `ABSENT` means that any slot may have changed. */
  override changed(key: unknown): void {
    const { cells, glass } = this
    this.next?.changed(key)
    if (key === ABSENT) return cells.forEach((cell) => glass.relay.enqueue(cell))
    if (key === KEYS) this.changed(SIZE)
    const cell = cells.get(key)
    if (!cell) return
    // A deleted key leaves nothing behind, but only once its readers are sure to read again.
    if (typeof key !== 'symbol' && getSlot(this.node, key) === ABSENT) {
      cell.drop = () => cells.delete(key)
    }
    glass.relay.enqueue(cell)
  }

  private cellAt(key: unknown): Cell {
    let cell = this.cells.get(key)
    if (!cell) {
      const isList = key === KEYS || key === SLOTS
      cell = this.glass.relay.createCell(() => contentAt(this.node, key), isList)
      this.cells.set(key, cell)
    }
    return cell
  }

  private read(key: unknown): unknown {
    return this.glass.relay.readCell(this.cellAt(key))
  }

  /** As `readCell` does, for one item of the list. */
  private readItem(index: number): unknown {
    const cell = this.cellAt(SLOTS)
    const held = cell.read() as unknown[]
    const value = getSlot(this.node, index)
    if (index < held.length && Object.is((cell.sent as unknown[])[index], value)) return held[index]
    cell.isAhead = true
    return value
  }

  override slot(key: unknown): unknown {
    const reader = this.glass.relay.host.reader()
    if (!reader) return super.slot(key)
    return this.listReaders?.has(reader) ? this.readItem(key as number) : this.read(key)
  }

  override slots(): unknown[] {
    return this.isTracked ? (this.read(SLOTS) as unknown[]) : super.slots()
  }

  override keys(): Iterable<unknown> {
    return this.isTracked ? (this.read(KEYS) as unknown[]) : super.keys()
  }

  override size(): number {
    return this.isTracked ? (this.read(SIZE) as number) : super.size()
  }

  protected override listsKey(key: string | symbol): boolean {
    if (!this.isTracked) return super.listsKey(key)
    this.cellAt(KEYS).read()
    return getSlot(this.node, key) !== ABSENT
  }

  override items(): unknown[] {
    return this.slots().map((value) => this.show(value))
  }

  override handlerFor(node: Node): View {
    return reflectionOf(node, this.glass)
  }

  override computed(derived: Derived): unknown {
    const isFollowed = this.isTracked && !transaction.tree
    const value = isFollowed ? this.glass.relay.readSignal(derived.committed) : derived.read()
    return translate(value, this.glass)
  }

  override get(target: object, key: string | symbol): unknown {
    if (typeof key !== 'symbol' || key === HANDLER) return super.get(target, key)
    const { proxyKey, listKey } = this.glass.relay.host
    const { kind } = this.node
    if (key === proxyKey) return this.proxy
    if (key !== listKey) {
      // Frameworks probe objects for symbols of their own, which are not worth a signal each.
      const isProbe = kind === OBJECT && !Object.hasOwn(target, key)
      return isProbe ? undefined : super.get(target, key)
    }
    const reader = this.glass.relay.host.reader()
    if (!reader) return undefined
    if (kind === ARRAY) (this.listReaders ??= new WeakSet()).add(reader)
    this.cellAt(kind === ARRAY ? SLOTS : KEYS).read()
    return undefined
  }

  override has(target: object, key: string | symbol): boolean {
    const { proxyKey, listKey } = this.glass.relay.host
    return key === proxyKey || key === listKey || super.has(target, key)
  }
}

function contentAt(node: Node, key: unknown): unknown {
  if (key === SLOTS) return (node.data as unknown[]).slice()
  if (key === KEYS) return keysOf(node)
  return key === SIZE ? sizeOf(node) : getSlot(node, key)
}

/**
 * Lets a fine-grained framework read state as it reads its own stores: through read-only proxies
 * with a stable identity, tracked at any depth. Make one per framework.
 */
export function createMirror(host: MirrorHost): Mirror {
  const glass = new Glass(new Relay(host))
  return {
    reflect: <T>(value: T) => translate(value, glass) as T,
    follow: (read) => (host.reader() ? glass.relay.follow(read) : read()),
  }
}
