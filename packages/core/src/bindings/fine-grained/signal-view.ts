import { ARRAY, OBJECT, type Dictionary } from '../../data/kinds.js'
import { translate, type Translation } from '../../state/read/translate.js'
import { View } from '../../state/read/view.js'
import { HANDLER, isLive } from '../../state/tree/identity.js'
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
import { isOwnStore } from '../stand-in.js'
import { Atom, type Bridge } from './bridge.js'

const SIZE = /* @__PURE__ */ Symbol()

/** What the views of one framework share. */
export interface Shared extends Translation {
  readonly bridge: Bridge
}

/** A node keeps one reactive view for each framework, in a linked list. */
export function signalViewOf(node: Node, shared: Shared): SignalView {
  const first = node.reactiveView as SignalView | undefined
  let found = first
  while (found && found.shared !== shared) found = found.next
  return found ?? (node.reactiveView = new SignalView(node, shared, first))
}

/** A read-only handler that gives each key it is asked for a signal of the framework's. */
class SignalView extends View {
  private readonly atoms = new Map<unknown, Atom>()
  private readonly bridge: Bridge
  /** The computations that follow this whole array, as `For` does, and need no signal per index. */
  private listReaders: WeakSet<object> | undefined

  constructor(
    node: Node,
    readonly shared: Shared,
    readonly next: SignalView | undefined,
  ) {
    super(node)
    this.bridge = shared.bridge
  }

  /** `ABSENT` means that any slot may have changed. */
  override changed(key: unknown): void {
    const { atoms, bridge } = this
    this.next?.changed(key)
    if (key === ABSENT) return atoms.forEach((atom) => bridge.enqueue(atom))
    if (key === KEYS) this.changed(SIZE)
    if (atoms.has(key)) bridge.enqueue(atoms.get(key))
  }

  private atomAt(key: unknown): Atom {
    const { atoms, bridge, node } = this
    let atom = atoms.get(key)!
    if (!atom) {
      atom = new Atom(bridge.host, () => contentAt(node, key), key === KEYS || key === SLOTS)
      atom.release = () => atoms.get(key) === atom && atoms.delete(key)
      atoms.set(key, atom)
    }
    // Any number of keys can be missing, so the signal of one goes with its last reader.
    if (atom.sent === ABSENT) {
      bridge.retain(atom, () => atom.sent === ABSENT && !bridge.isQueued(atom) && atom.release!())
    }
    return atom
  }

  private read(key: unknown, reader: object): unknown {
    const { bridge } = this
    const atom = this.atomAt(key)
    const isWhole = key === KEYS || key === SLOTS || key === SIZE
    let value = bridge.read(atom, !!transaction.tree || bridge.isQueued(atom))
    const before = !atom.isAhead && this.heldBack(isWhole ? undefined : [key])
    if (before) value = contentAt(before, key)
    bridge.note(reader, atom, value)
    return value
  }

  private heldBack(key?: [unknown]): Node | undefined {
    const { held } = this.bridge
    return held.batches.length ? held.before(this.node, key) : undefined
  }

  /** As `read` does, for one item of a list that the reader follows as a whole. */
  private readItem(index: number, reader: object): unknown {
    const atom = this.atomAt(SLOTS)
    const held = atom.read() as unknown[]
    let value = getSlot(this.node, index)
    if (Object.is(getSlot({ kind: ARRAY, data: atom.sent as [] }, index), value)) {
      value = getSlot(this.heldBack() ?? { kind: ARRAY, data: held }, index)
    } else {
      atom.isAhead = true
    }
    this.bridge.note(reader, atom, held)
    return value
  }

  override slot(key: unknown): unknown {
    const reader = this.bridge.host.reader()
    if (!reader) return super.slot(key)
    const isItem = this.listReaders?.has(reader)
    return isItem ? this.readItem(key as number, reader) : this.read(key, reader)
  }

  override slots(): unknown[] {
    const reader = this.bridge.host.reader()
    return reader ? (this.read(SLOTS, reader) as unknown[]) : super.slots()
  }

  override keys(): Iterable<unknown> {
    const reader = this.bridge.host.reader()
    return reader ? (this.read(KEYS, reader) as unknown[]) : super.keys()
  }

  override size(): number {
    const reader = this.bridge.host.reader()
    return reader ? (this.read(SIZE, reader) as number) : super.size()
  }

  protected override listsKey(key: string | symbol): boolean {
    const reader = this.bridge.host.reader()
    if (!reader) return super.listsKey(key)
    const atom = this.atomAt(KEYS)
    this.bridge.note(reader, atom, atom.read())
    return getSlot(this.heldBack([key]) ?? this.node, key) !== ABSENT
  }

  override items(): unknown[] {
    return this.slots().map((value) => this.show(value))
  }

  override handlerFor(node: Node): View {
    return signalViewOf(node, this.shared)
  }

  override computed(derived: Derived): unknown {
    const { bridge, shared } = this
    if (!bridge.host.reader() || transaction.tree) return translate(derived.read(), shared)
    const { formula } = derived
    const before = (): unknown =>
      bridge.held.resultOf(derived, () => formula!.peek()((from) => showHeld(from, shared)))
    return translate(bridge.readSignal(derived.committed, formula && before), shared)
  }

  override get(target: object, key: string | symbol): unknown {
    if (typeof key !== 'symbol' || key === HANDLER) return super.get(target, key)
    const { host } = this.bridge
    const { kind } = this.node
    if (key === host.proxyKey) return this.proxy
    if (key !== host.listKey) {
      // Frameworks probe objects for symbols of their own, which are not worth a signal each.
      const isProbe = kind === OBJECT && !Object.hasOwn(target, key)
      return isProbe ? undefined : super.get(target, key)
    }
    const reader = host.reader()
    if (!reader) return undefined
    if (kind === ARRAY) (this.listReaders ??= new WeakSet()).add(reader)
    this.atomAt(kind === ARRAY ? SLOTS : KEYS).read()
    return undefined
  }

  override has(target: object, key: string | symbol): boolean {
    const { proxyKey, listKey } = this.bridge.host
    return key === proxyKey || key === listKey || super.has(target, key)
  }
}

/** A formula's state or needs, read through the framework, which knows what is held back. */
function showHeld<T>(source: T, shared: Shared): T {
  if (isLive(source)) return translate(source, shared) as T
  const show = (need: unknown): unknown =>
    isOwnStore(need)
      ? Object.create(need, { state: { value: showHeld(need.state, shared) } })
      : need
  return new Proxy({}, { get: (_, key) => show((source as Dictionary)[key]) }) as T
}

function contentAt(node: Node, key: unknown): unknown {
  if (key === SLOTS) return (node.data as unknown[]).slice()
  if (key === KEYS) return keysOf(node)
  return key === SIZE ? sizeOf(node) : getSlot(node, key)
}
