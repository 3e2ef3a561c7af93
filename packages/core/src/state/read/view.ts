import { property } from '../../data/copy.js'
import {
  ARRAY,
  OBJECT,
  SET,
  isObject,
  kindOf,
  symbolsOf,
  toIndex,
  type Dictionary,
} from '../../data/kinds.js'
import { advice } from '../../dev.js'
import { handlerOf } from '../tree/identity.js'
import {
  ABSENT,
  HANDLER,
  KEYS,
  Node,
  SLOTS,
  getSlot,
  keysOf,
  sizeOf,
  slotError,
  type Derived,
} from '../tree/node.js'
import { guardCached } from '../write/plain/backup.js'
import { transaction } from '../write/undo-log.js'
import { arrayMethod } from './arrays.js'
import { collectionMember } from './collections.js'
import type { Access } from './methods.js'
import { depend, reads, scanning } from './tracking.js'

const NOTHING: object = /* @__PURE__ */ Object.create(null)

/**
 * The proxy handler that makes a node look like the plain container it stands for. This one gives
 * the live, read-only view; drafts and reactive views change how it reads and writes.
 */
export class View implements Access, ProxyHandler<object> {
  // Field initializers would make each of the many drafts slower to build.
  declare node: Node
  declare readonly proxy: object
  /** An array's items as users see them, or a collection's keys, kept until they change. */
  declare protected cachedItems: unknown[] | undefined

  /** @param target What a console prints. A node prints as the data that it stands for. */
  constructor(node: Node, target: object = node.kind === SET ? node : node.data) {
    // A proxy looks its trap up afresh at every read, and finds an own property soonest.
    // oxlint-disable-next-line no-self-assign
    this.get = this.get
    this.node = node
    this.cachedItems = undefined
    this.proxy = new Proxy(target, this)
  }

  changed(key: unknown): void {
    if (key === SLOTS || key === KEYS) this.cachedItems = undefined
  }

  /** The raw content of one slot. */
  slot(key: unknown): unknown {
    depend(this.node, key)
    return getSlot(this.node, key)
  }

  /** The raw slots of an array. */
  slots(): unknown[] {
    depend(this.node, SLOTS)
    return this.node.data as unknown[]
  }

  keys(): Iterable<unknown> {
    depend(this.node, KEYS)
    const { node } = this
    const isLasting = node.kind > ARRAY && node.view === this && node.touched !== transaction.id
    return isLasting ? (this.cachedItems ??= keysOf(node)) : keysOf(node)
  }

  size(): number {
    depend(this.node, KEYS)
    return sizeOf(this.node)
  }

  /** The same kind of handler on another node. */
  handlerFor(node: Node): View {
    return viewOf(node)
  }

  /** What a user gets for the raw content of a slot. */
  show(value: unknown, key?: unknown): unknown {
    const node = value instanceof Node ? value : handlerOf(value)?.node
    if (node) return this.handlerFor(node).proxy
    if (this.node.touched !== transaction.id || !kindOf(value)) return value
    // The running action has assigned this.
    if (transaction.readBack) return transaction.readBack(this.node, key)
    reads?.assigned.add(value as object)
    return value
  }

  /** A state object that serves as a key or member is shown like any other. */
  showKey(key: unknown): unknown {
    return handlerOf(key) ? this.show(key) : key
  }

  toKey(key: unknown): unknown {
    return toKey(key)
  }

  at(key: unknown): unknown {
    const value = this.slot(key)
    return isObject(value) ? this.show(value, key) : value
  }

  /** All items of an array. The result is shared: don't change it. */
  items(): unknown[] {
    const slots = this.slots()
    const show = (): unknown[] => slots.map((value, index) => this.show(value, index))
    return this.node.touched === transaction.id ? show() : (this.cachedItems ??= show())
  }

  computed(derived: Derived): unknown {
    const result = derived.read()
    if (!reads) guardCached(result)
    return result
  }

  /** What the prototype has under a key that is not data. */
  inherited(key: string | symbol): unknown {
    if (this.node.kind === ARRAY) return arrayMethod(key)
    return key === '__proto__' ? undefined : (this.getPrototypeOf() as Dictionary | null)?.[key]
  }

  /** Must come before any write: throws unless this handler may write now. */
  allowWrite(key: unknown): void {
    throw slotError(
      this.node,
      key,
      'is read-only here. Change it in an action, or with update() in a thunk.',
    )
  }

  /** Writes a slot, or deletes it with `ABSENT`. */
  write(key: unknown, _value: unknown): void {
    this.allowWrite(key)
  }

  get(_target: object, key: string | symbol): unknown {
    const { node } = this
    // The next row of a scan, asked for the same field as the last: the hottest read there is.
    if (scanning?.key === key && node.parent === scanning.array && node.view === this) {
      const field = node.kind === OBJECT ? (node.data as Dictionary)[key] : undefined
      if (typeof field === 'number' || typeof field === 'string' || typeof field === 'boolean') {
        void scanning.column!.value
        return field
      }
    }
    if (key === HANDLER) return this
    const { kind, model } = node
    let value: unknown = ABSENT
    if (kind === OBJECT) {
      const derived = model?.computed.get(key)
      if (derived) return this.computed(derived)
      value = this.at(key)
    } else if (kind !== ARRAY) {
      return collectionMember(this, key)
    } else if (key === 'length') {
      return this.size()
    } else {
      const index = toIndex(key)
      if (index >= 0) value = this.at(index)
    }
    return value === ABSENT ? this.inherited(key) : value
  }

  /** Whether `key` is data, or a computed value. */
  protected owns(key: string | symbol): boolean {
    const { kind, model } = this.node
    if (kind === OBJECT) return model?.computed.has(key) || this.slot(key) !== ABSENT
    return kind === ARRAY && toIndex(key) >= 0 && toIndex(key) < this.size()
  }

  has(_target: object, key: string | symbol): boolean {
    return this.owns(key) || (key !== '__proto__' && key in (this.getPrototypeOf() ?? NOTHING))
  }

  ownKeys(): (string | symbol)[] {
    const { kind, data } = this.node
    if (kind === OBJECT) {
      const symbols = symbolsOf(data).filter((key) => getSlot(this.node, key) !== ABSENT)
      return [...(this.keys() as string[]), ...this.computedKeys(), ...symbols]
    }
    if (kind !== ARRAY) return []
    return [...Array.from({ length: this.size() }, (_, index) => `${index}`), 'length']
  }

  protected computedKeys(): Iterable<string> {
    return (this.node.model?.computed.keys() ?? []) as Iterable<string>
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const { kind, model } = this.node
    if (kind === ARRAY && key === 'length') return { value: this.size(), writable: true }
    // Listing keys comes through here, and must not depend on their values.
    const exists = kind === OBJECT ? model?.computed.has(key) || this.listsKey(key) : this.owns(key)
    if (!exists) return undefined
    return { get: () => this.get(target, key), enumerable: true, configurable: true }
  }

  protected listsKey(key: string | symbol): boolean {
    depend(this.node, KEYS)
    return getSlot(this.node, key) !== ABSENT
  }

  getPrototypeOf(): object | null {
    return this.node.kind === SET ? Set.prototype : Object.getPrototypeOf(this.node.data)
  }

  set(_target: object, key: string | symbol, value: unknown, receiver?: object): boolean {
    // An object that only inherits from state gets a property of its own.
    if (receiver !== this.proxy && {}.isPrototypeOf.call(this.proxy, receiver!)) {
      return Reflect.defineProperty(receiver!, key, property(value))
    }
    const { kind } = this.node
    if (kind > ARRAY)
      throw slotError(this.node, key, 'is in a Map or Set.', advice('Use its methods.'))
    const index = kind === ARRAY ? toIndex(key) : -1
    this.write(index < 0 ? key : index, value)
    return true
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    if (this.node.kind !== ARRAY) return this.set(target, key, ABSENT)
    // Arrays have no holes, as after a save and a reload.
    return !this.owns(key) || this.set(target, key, undefined)
  }

  defineProperty(target: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    if ('value' in descriptor) return this.set(target, key, descriptor.value)
    throw slotError(this.node, key, 'can hold only a value.', advice('Assign one.'))
  }

  preventExtensions(): boolean {
    throw slotError(this.node, '*', 'is live and cannot be frozen.', advice('Use snapshotOf().'))
  }

  setPrototypeOf(): boolean {
    return false
  }
}

export function viewOf(node: Node): View {
  return (node.view ??= new View(node)) as View
}

/** Keys and members are held by reference, so a state object is held as its lasting view. */
export function toKey(key: unknown): unknown {
  const node = handlerOf(key)?.node
  return node ? viewOf(node).proxy : key
}
