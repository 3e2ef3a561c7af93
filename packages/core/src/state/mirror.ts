import { computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals-core'
import { FACE } from './identity.js'
import { journal } from './journal.js'
import { Lens, toKey } from './lens.js'
import { ABSENT, KEYS, SLOTS, getSlot, keysOf, sizeOf, type Derived, type Node } from './node.js'
import { track } from './tracking.js'
import { translate, type Lookup, type Translation } from './translate.js'
import { ARRAY, OBJECT, sameItems } from './values.js'
import { outcomeOf, unwrap, watch } from './watch.js'

/** The primitives of a fine-grained framework, as a mirror needs them. */
export interface MirrorHost {
  /** A signal that notifies at every write. Its values may be functions. */
  signal(value: unknown): [read: () => unknown, write: (value: unknown) => void]
  /** Whether a read may be tracked now. */
  isTracking(): boolean
  /** Runs `cleanup` when the reading computation reruns or ends. */
  onCleanup(cleanup: () => void): void
  /** Makes several writes as one. */
  batch(write: () => void): void
  /** The key by which the framework knows a reactive proxy. It gives the proxy itself. */
  proxyKey: symbol
  /** The key that the framework reads to follow a whole list. */
  listKey: symbol
}

/** Live state that a framework tracks with its own signals. */
export interface Mirror {
  /** Replaces the state objects in a value with their mirrors, which keep their identity. */
  reflect<T>(value: T): T
  /** Reads preact signals and live state, on behalf of the framework's current computation. */
  follow<T>(read: () => T): T
}

const SIZE = Symbol()

/** One of the framework's signals, and where its value comes from. */
interface Cell {
  readonly read: () => unknown
  readonly write: (value: unknown) => void
  readonly live: () => unknown
  /** The value last written. */
  sent: unknown
  /** Whether its values are lists, which count as equal when their items are. */
  readonly isList: boolean
}

interface Followed {
  readonly cell: Cell
  readers: number
  stop?: () => void
}

/**
 * Makes read-only proxies that behave as the framework's own stores do. Each key that is read
 * gets a signal holding its value, so that a framework which defers writes never sees half of one.
 */
export function createMirror(host: MirrorHost): Mirror {
  const queue = new Set<Cell>()
  const wake = signal(0)
  let wakes = 0
  let quiet = true

  // Writes wait for a round of preact's effects that queues nothing more, so they arrive together.
  effect(() => {
    void wake.value
    if (!quiet && nudge()) quiet = true
    else if (queue.size) untracked(() => host.batch(flush))
  })

  function nudge(): boolean {
    try {
      wake.value = ++wakes
      return true
    } catch {
      // preact allows no more rounds.
      return false
    }
  }

  function enqueue(cell: Cell): void {
    queue.add(cell)
    if (!quiet) return
    quiet = false
    nudge()
  }

  function flush(): void {
    const cells = [...queue]
    queue.clear()
    quiet = true
    for (const cell of cells) {
      const value = cell.live()
      if (!isSent(cell, value)) cell.write((cell.sent = value))
    }
  }

  function isSent({ sent, isList }: Cell, value: unknown): boolean {
    return isList ? sameItems(sent as unknown[], value as unknown[]) : Object.is(sent, value)
  }

  function createCell(live: () => unknown, isList = false): Cell {
    const sent = live()
    const [read, write] = host.signal(sent)
    return { read, write, live, sent, isList }
  }

  /** A change that the framework has not been told of yet is read from the store. */
  function readCell(cell: Cell): unknown {
    const held = cell.read()
    const value = cell.live()
    return isSent(cell, value) ? held : value
  }

  class Reflection extends Lens {
    private readonly cells = new Map<unknown, Cell>()

    /** `ABSENT` means that any slot may have changed. */
    override changed(key: unknown): void {
      if (key === ABSENT) return this.cells.forEach(enqueue)
      if (key === KEYS) this.changed(SIZE)
      const cell = this.cells.get(key)
      if (!cell) return
      enqueue(cell)
      // Its readers are about to read again, so a deleted key leaves nothing behind.
      if (typeof key !== 'symbol' && getSlot(this.node, key) === ABSENT) this.cells.delete(key)
    }

    private read(key: unknown): unknown {
      let cell = this.cells.get(key)
      if (cell) return readCell(cell)
      cell = createCell(() => contentAt(this.node, key), key === KEYS || key === SLOTS)
      this.cells.set(key, cell)
      return cell.read()
    }

    override slot(key: unknown): unknown {
      return host.isTracking() ? this.read(key) : super.slot(key)
    }

    override slots(): unknown[] {
      return host.isTracking() ? (this.read(SLOTS) as unknown[]) : super.slots()
    }

    override keys(): Iterable<unknown> {
      return host.isTracking() ? (this.read(KEYS) as unknown[]) : super.keys()
    }

    override size(): number {
      return host.isTracking() ? (this.read(SIZE) as number) : super.size()
    }

    protected override listsKey(key: string | symbol): boolean {
      if (!host.isTracking()) return super.listsKey(key)
      const cell = this.cells.get(KEYS)
      if (cell) cell.read()
      else this.read(KEYS)
      return getSlot(this.node, key) !== ABSENT
    }

    override items(): unknown[] {
      return this.slots().map((value) => this.show(value))
    }

    override lensOn(node: Node): Lens {
      return reflectionOf(node)
    }

    override computed(derived: Derived): unknown {
      const isFollowed = host.isTracking() && !journal.tree
      return reflect(isFollowed ? followSignal(derived.committed) : derived.read())
    }

    override get(target: object, key: string | symbol): unknown {
      if (typeof key === 'symbol') {
        if (key === host.proxyKey) return this.proxy
        if (key === host.listKey)
          return void (this.node.kind === ARRAY ? this.slots() : this.keys())
        if (key !== FACE && this.node.kind === OBJECT) return this.inherited(key)
      }
      return super.get(target, key)
    }

    override has(target: object, key: string | symbol): boolean {
      return key === host.proxyKey || key === host.listKey || super.has(target, key)
    }
  }

  function reflectionOf(node: Node): Reflection {
    return (node.mirror ??= new Reflection(node)) as Reflection
  }

  const toReflections: Translation = {
    state: (node) => reflectionOf(node).proxy,
    lookup(call) {
      if (!lookupsSeen.has(call)) {
        lookupsSeen.set(call, (...args) => reflect(follow(() => call(...args.map(toKey)))))
      }
      return lookupsSeen.get(call)!
    },
    cache: new WeakMap(),
  }
  const lookupsSeen = new WeakMap<Lookup, Lookup>()

  function reflect<T>(value: T): T {
    return translate(value, toReflections) as T
  }

  const followed = new WeakMap<ReadonlySignal<unknown>, Followed>()

  function followSignal(source: ReadonlySignal<unknown>): unknown {
    const live = (): unknown => outcomeOf(source)
    let entry = followed.get(source)
    if (!entry || (!entry.readers && !isSent(entry.cell, live()))) {
      followed.set(source, (entry = { cell: createCell(live), readers: 0 }))
    }
    const { cell } = entry
    if (!entry.readers++) entry.stop = watch(source, () => enqueue(cell))
    host.onCleanup(() => {
      if (!--entry.readers) entry.stop!()
    })
    return unwrap(readCell(cell))
  }

  function follow<T>(read: () => T): T {
    return host.isTracking() ? (followSignal(computed(() => track(read))) as T) : read()
  }

  return { reflect, follow }
}

function contentAt(node: Node, key: unknown): unknown {
  if (key === SLOTS) return (node.data as unknown[]).slice()
  if (key === KEYS) return keysOf(node)
  return key === SIZE ? sizeOf(node) : getSlot(node, key)
}
