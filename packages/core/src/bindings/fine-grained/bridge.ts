import { effect, signal, untracked, type ReadonlySignal } from '@preact/signals-core'
import { sameItems } from '../../data/equality.js'
import { outcomeOf, unwrap, watch } from '../../state/read/watch.js'
import { ABSENT } from '../../state/tree/node.js'
import { Run, hasSources, type Input } from '../run.js'
import { HeldWrites } from './transitions.js'

/** The primitives of a framework with signals, as its binding needs them. */
export interface SignalPrimitives {
  /** A signal that notifies at every write. Its values may be functions. */
  signal(value: unknown): [read: () => unknown, write: (value: unknown) => void]
  /** The computation that may track a read made now, if there is one. */
  reader(): object | null
  /** Runs `cleanup` when the reading computation reruns or ends. Returns false if it cannot. */
  onCleanup(cleanup: () => void): boolean
  /** Makes several writes as one. */
  batch(write: () => void): void
  /**
   * For a framework with transitions, called inside `batch`. Returns a tracked function that tells
   * whether the batch is held back from its caller, and calls `onShown` once it is shown to all.
   */
  markBatch?(onShown: () => void): (() => boolean) | undefined
  /** The key by which the framework knows a reactive proxy. It gives the proxy itself. */
  readonly proxyKey: symbol
  /** The key that the framework reads to follow a whole list. */
  readonly listKey: symbol
}

/** One of the framework's signals, and where its value comes from. */
export class Atom implements Input {
  readonly read: () => unknown
  readonly write: (value: unknown) => void
  /** The value last written. */
  sent: unknown
  /** Whether a reader has seen a later value, and so must hear even if that one is undone. */
  isAhead = false
  /** How many batches of writes its first value had seen. */
  since = 0
  /** How many computations hold it, where that is counted. */
  readers = 0
  /** Lets go of it, when it has no more readers or its key is deleted. */
  release: (() => void) | undefined

  /** @param isList Whether its values are lists, which count as equal when their items are. */
  constructor(
    host: SignalPrimitives,
    readonly live: () => unknown,
    private readonly isList = false,
  ) {
    const pair = host.signal((this.sent = live()))
    this.read = pair[0]
    this.write = pair[1]
  }

  equals(a: unknown, b: unknown): boolean {
    return this.isList ? sameItems(a as unknown[], b as unknown[]) : Object.is(a, b)
  }

  holds(value: unknown): boolean {
    return this.equals(value, this.live())
  }
}

/**
 * Carries changes over to a framework's signals. Each signal holds its value, so that a framework
 * which defers writes never sees half of an action.
 */
export class Bridge {
  readonly held: HeldWrites = new HeldWrites()
  private readonly queue = new Set<Atom>()
  private readonly wake = signal(0)
  private wakes = 0
  private quiet = true
  private readonly followed = new WeakMap<ReadonlySignal<unknown>, Atom>()

  constructor(readonly host: SignalPrimitives) {
    // Writes wait for a round of preact's effects that queues no more, and so arrive together.
    effect(() => {
      void this.wake.value
      const waits = !this.quiet && this.nudge()
      this.quiet = true
      if (waits || !(this.queue.size || this.held.unsent.length)) return
      untracked(() => host.batch(() => this.flush()))
    })
  }

  private nudge(): boolean {
    try {
      this.wake.value = ++this.wakes
      return true
    } catch {
      // preact allows no more rounds.
      return false
    }
  }

  /** Asks for a flush, and for `atom` to be brought up to date in it. */
  enqueue(atom?: Atom): void {
    if (atom) this.queue.add(atom)
    if (!this.quiet) return
    this.quiet = false
    if (!this.nudge()) this.quiet = true
  }

  isQueued(atom: Atom): boolean {
    return this.queue.has(atom)
  }

  private flush(): void {
    const atoms = [...this.queue]
    this.queue.clear()
    this.held.send((onShown) => this.host.markBatch?.(onShown))
    for (const atom of atoms) {
      const value = atom.live()
      if (!atom.isAhead && atom.equals(atom.sent, value)) continue
      atom.isAhead = false
      // A deleted key leaves nothing behind, now that its readers are sure to read again.
      if (value === ABSENT) atom.release?.()
      atom.write((atom.sent = value))
    }
  }

  /** A change that the framework has not been told of yet is read from its source. */
  read(atom: Atom, mayDiffer = true): unknown {
    const held = atom.read()
    if (!mayDiffer) return held
    const value = atom.live()
    if (atom.equals(atom.sent, value)) return held
    atom.isAhead = true
    return value
  }

  /** Tells the run under way what it read, if `reader` is the computation that it runs in. */
  note(reader: object | null, input: Input, value: unknown): void {
    if (Run.current?.owner === reader) Run.current.note(input, value)
  }

  /** Counts the current computation among an atom's readers. Returns false if it cannot. */
  retain(atom: Atom, onUnread: () => void): boolean {
    const isCounted = this.host.onCleanup(() => --atom.readers || onUnread())
    if (isCounted) atom.readers++
    return isCounted
  }

  /**
   * Reads a preact signal. Its readers share one subscription, which ends with the last of them.
   * @param before Gives the value for a reader from whom a write is held back that came before them all.
   */
  readSignal(source: ReadonlySignal<unknown>, before?: () => unknown): unknown {
    let atom = this.followed.get(source)!
    if (!atom || (!atom.readers && !atom.holds(atom.sent))) {
      this.followed.set(source, (atom = new Atom(this.host, () => outcomeOf(source))))
      atom.since = this.held.sent + Math.sign(this.held.unsent.length)
    }
    if (!atom.holds(atom.sent) || hasSources(source)) {
      // A reader that cannot say when it ends is told of one change, and then has to read again.
      if (!this.retain(atom, () => atom.release!())) return this.follow(() => source.value)
      if (atom.readers === 1) atom.release = watch(source, () => this.enqueue(atom))
    }
    const outcome = this.read(atom)
    this.note(this.host.reader(), atom, outcome)
    return before && this.held.holdsBack(atom.since) ? before() : unwrap(outcome)
  }

  /** Makes the framework's computation rerun when a preact signal that `run` read changes from now on. */
  watch(run: Run): void {
    if (!run.readsSignals || run.isStale()) return
    const atom = new Atom(this.host, () => run.isStale())
    atom.read()
    this.host.onCleanup(effect(() => void (run.isFresh() || this.enqueue(atom))))
  }

  /** Runs `read` once. When anything that it read changes, the framework's computation reruns. */
  follow<T>(read: () => T): T {
    const reader = this.host.reader()
    if (!reader) return read()
    const run = new Run(reader).take(read)
    this.watch(run)
    this.note(reader, { holds: () => run.holds() }, undefined)
    return run.result() as T
  }
}
