import type { ReadonlySignal, Signal } from '@preact/signals-core'
import { setOwn, type Convert } from '../../data/copy.js'
import {
  ARRAY,
  MAP,
  OBJECT,
  SET,
  isObject,
  symbolsOf,
  type Dictionary,
  type Kind,
} from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'

/** What a slot holds when its key does not exist. A deleted key keeps it until the commit. */
export const ABSENT: unique symbol = Symbol()

// Besides single keys, a reader can depend on these aspects of a node.
/** Which keys exist, and their order. For an array, its length. */
export const KEYS: unique symbol = Symbol()
/** Any of the node's own slots. */
export const SLOTS: unique symbol = Symbol()
/** Anything in the node, at any depth. */
export const DEEP: unique symbol = Symbol()

/** The key under which a state proxy gives away its handler. */
export const HANDLER: unique symbol = Symbol()

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

/** From this many keys, an object is more of a table than a row. */
const WIDE = 100

export const MAX_DEPTH = 500
export const TOO_DEEP = 'is nested deeper than 500.'
export const CYCLE = 'makes a cycle.'
/** The way out of either. */
export const FLATTEN = 'Refer by id, or wrap it in opaque().'

/** What the nodes of one store share. */
export class Tree {
  /** Moves at every change, for readers whose dependencies can't be tracked key by key. */
  version: Signal<number> | undefined
  root!: Node
  /** Hears the net writes of each commit, before they are published. */
  declare onCommit?: (writes: readonly object[]) => void
  // For a copy that a render shows in place of a store: which node stands for which.
  declare copies?: WeakMap<Node, Node>
  declare originals?: WeakMap<Node, Node>
  /** The snapshot that a copy for hydration was made from. */
  declare copiedFrom?: object
  /** Makes the setters of this tree's dates throw. */
  dateLock?: PropertyDescriptorMap

  constructor(readonly name: string) {}
}

/** Works a computed value out. `show` gives what it reads in place of its state and its needs. */
export type Evaluate = (show?: <T>(source: T) => T) => unknown

/** A value that is read like a key, but worked out from others. */
export interface Derived {
  readonly formula?: ReadonlySignal<Evaluate>
  /** Its value between actions. */
  readonly committed: ReadonlySignal<unknown>
  read(): unknown
}

/** What sets a model's state apart from other objects. */
export interface ModelInfo {
  readonly computed: Map<PropertyKey, Derived>
  /** The node's snapshot together with its computed values. */
  full?: { readonly value: unknown }
}

/** A proxy over a node, as far as the node needs to know it. */
export interface Handler {
  readonly node: Node
  readonly proxy: object
  /** Hears of each committed change. */
  changed(key: unknown): void
}

/**
 * One container in the state tree. Between actions, each slot of `data` holds a leaf or a child
 * node, and every node stands in exactly one slot. During an action, a slot may also hold
 * whatever was assigned to it.
 */
export class Node {
  // What every read needs comes first, and so shares a cache line.
  model: ModelInfo | undefined
  view: Handler | undefined
  // Most nodes are watched at one key, which is not worth a Map.
  firstKey: unknown
  firstSignal: Signal<number> | undefined
  signals: Map<unknown, Signal<number>> | undefined
  /** Only while the transaction that made it runs. */
  draft: Handler | undefined
  reactiveView: Handler | undefined

  /** The transaction that last wrote in or below this node. */
  touched = 0
  /** Has left the tree for good. It stays readable. */
  dead = false
  /** How many keys of a `Map` or `Set` are deleted but not yet removed. */
  gaps = 0
  /** How deep the node stood when its contents were last found to fit under `MAX_DEPTH`. */
  depth = 0
  /** Hears of each key, or other aspect, that a commit changed. */
  declare onPublish?: (key: unknown) => void
  /** Keys that the running action has sent to the end. They move in `data` at the commit. */
  moved: MovedKeys | undefined
  /** The key that was added last. Once it is deleted, the one before it is not known. */
  newest: unknown
  /** When, as `transaction.epoch` counts, its slot was given another value. */
  overwritten = -1
  /** Counts the tracked reads of keys that do not exist. */
  misses = 0

  snapshot: object | undefined
  /** For a long array: the snapshots of its items, and the indexes that are out of date. */
  rows: { readonly snapshots: unknown[]; readonly stale: Set<number> } | undefined
  /** Where this node last stood in its parent, if that has `rows`. */
  index = 0

  /** For a long array: one signal per field, for "this field changed in some row". */
  columns: Map<unknown, Signal<number>> | undefined

  /** @param data A `Set` is kept as a `Map` from member to `true`. */
  constructor(
    readonly tree: Tree,
    readonly kind: Kind,
    readonly data: object,
    public parent?: Node,
    /** The transaction that made this node. */
    readonly born = 0,
  ) {}

  /** Node.js prints a proxy's target, which is a node or has nodes in it. */
  [INSPECT](): object {
    return toPlain((this as { [HANDLER]?: Handler })[HANDLER]?.node ?? this, (child) => child)
  }
}

/** A key is listed each time that it moves, and only the place that `at` names counts. */
export interface MovedKeys {
  readonly keys: unknown[]
  readonly at: Map<unknown, number | undefined>
}

/** A node, or any plain container under the same name. */
export type Container = Pick<Node, 'kind' | 'data'> & Partial<Pick<Node, 'gaps' | 'moved'>>

export function getSlot({ kind, data }: Container, key: unknown): unknown {
  if (kind === OBJECT) {
    const value = (data as Dictionary)[key as string]
    // What an object inherits is functions and `__proto__`, so most values need no second look-up.
    const mayBeMissing = value === undefined || typeof value === 'function' || key === '__proto__'
    return mayBeMissing && !Object.hasOwn(data, key as string) ? ABSENT : value
  }
  if (kind === ARRAY) {
    const items = data as unknown[]
    return (key as number) < items.length ? items[key as number] : ABSENT
  }
  const entries = data as Map<unknown, unknown>
  return entries.has(key) ? entries.get(key) : ABSENT
}

/** Writes a slot. `ABSENT` cuts an array short, and elsewhere leaves a gap that keeps key order. */
export function putSlot(container: Container, key: unknown, value: unknown): void {
  const { kind, data } = container
  if (kind === OBJECT) {
    setOwn(data, key as string, value)
  } else if (kind === ARRAY) {
    if (value === ABSENT) (data as unknown[]).length = key as number
    else (data as unknown[])[key as number] = value
  } else {
    const entries = data as Map<unknown, unknown>
    container.gaps! += +(value === ABSENT) - +(entries.get(key) === ABSENT)
    entries.set(key, value)
  }
}

/** Takes a key out for real, gap and all. */
export function removeSlot(node: Node, key: unknown): void {
  if (key !== undefined && node.newest === key) node.newest = undefined
  if (node.kind === OBJECT) {
    delete (node.data as Dictionary)[key as string]
  } else if (node.kind !== ARRAY) {
    const entries = node.data as Map<unknown, unknown>
    node.gaps -= +(entries.get(key) === ABSENT)
    entries.delete(key)
  }
}

/** Whether a key exists or has left a gap. */
export function hasPlace({ kind, data }: Container, key: unknown): boolean {
  return kind < MAP ? Object.hasOwn(data, key as string) : (data as Map<unknown, unknown>).has(key)
}

/** Every key in order, gaps included. */
export function placesOf({ kind, data, moved }: Container): unknown[] {
  const keys = kind === OBJECT ? Object.keys(data) : [...(data as Map<unknown, unknown>).keys()]
  if (!moved) return keys
  return [...keys.filter((key) => moved.at.get(key) === undefined), ...movedKeys(moved)]
}

export function movedKeys({ keys, at }: MovedKeys): unknown[] {
  return keys.filter((key, index) => at.get(key) === index)
}

export function keysOf(container: Container): unknown[] {
  return placesOf(container).filter((key) => getSlot(container, key) !== ABSENT)
}

/** Visits the slots that hold an object. It lists no keys, as it runs for every node that is made. */
export function forEachObject(
  { kind, data }: Container,
  visit: (value: object, key: unknown) => void,
): void {
  if (kind !== OBJECT) {
    return (data as unknown[]).forEach((value, key) => isObject(value) && visit(value, key))
  }
  for (const key in data) {
    const value = (data as Dictionary)[key]
    if (isObject(value) && Object.hasOwn(data, key)) visit(value, key)
  }
}

export function sizeOf(node: Node): number {
  return node.kind === ARRAY
    ? (node.data as unknown[]).length
    : (node.data as Map<unknown, unknown>).size - node.gaps
}

/** A node's data as the plain container that it stands for, each value passed through `convert`. */
export function toPlain(node: Node, convert: Convert): object {
  const { kind, data } = node
  if (kind === ARRAY) return (data as unknown[]).map(convert)
  if (kind === SET) return new Set(keysOf(node))
  if (kind === MAP)
    return new Map(keysOf(node).map((key) => [key, convert(getSlot(node, key), key)]))
  return toPlainObject(node, convert)
}

/** No spread here: Node 20 is slow to mark its result as a snapshot. */
function toPlainObject(node: Node, convert: Convert): Dictionary {
  const data = node.data as Dictionary
  const plain: Dictionary = Object.getPrototypeOf(data) ? {} : Object.create(null)
  const keys = placesOf(node) as string[]
  // Either way copies the symbol keys. The first is quicker for a row, the second for a wide record.
  const isRow = keys.length < WIDE && !node.moved && !keys.includes('__proto__')
  if (isRow) Object.assign(plain, data)
  else for (const key of symbolsOf(data)) plain[key] = data[key]
  for (const key of keys) {
    const value = data[key]
    if (value === ABSENT) delete plain[key]
    else if (isObject(value)) setOwn(plain, key, convert(value, key))
    else if (!isRow) setOwn(plain, key, value)
  }
  return plain
}

/** How many ancestors a node has. */
export function depthOf(node: Node): number {
  let depth = 0
  for (let above = node.parent; above; above = above.parent) depth++
  return depth
}

export function isAttached(node: Node): boolean {
  while (node.parent) node = node.parent
  return node === node.tree.root
}

/** An error about the place that a path leads to. */
export function pathError(
  model: string,
  path: unknown[],
  problem: string,
  fix?: string,
): DuettoError {
  const names = path.map((part) => (typeof part === 'object' ? '…' : String(part)))
  if (names.length > 12) names.splice(8, names.length - 12, '…')
  return new DuettoError(model, `${names.join('.')} ${problem}`, fix)
}

/** An error about one slot, with its path from the root. */
export function slotError(node: Node, key: unknown, problem: string, fix?: string): DuettoError {
  const path = [key]
  for (let child = node; child.parent; child = child.parent) {
    path.unshift(placesOf(child.parent).find((place) => getSlot(child.parent!, place) === child))
  }
  return pathError(node.tree.name, ['state', ...path], problem, fix)
}
