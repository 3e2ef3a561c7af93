import { effect, signal, untracked, type ReadonlySignal } from '@preact/signals-core'
import { sameItems } from '../../data/equality.js'
import { track } from '../../state/read/tracking.js'
import { Failure, outcomeOf, unwrap, watch } from '../../state/read/watch.js'
import { ABSENT } from '../../state/tree/node.js'

/** The primitives of a fine-grained framework, as a mirror needs them. */
export interface MirrorHost {
  /** A signal that notifies at every write. Its values may be functions. */
  signal(value: unknown): [read: () => unknown, write: (value: unknown) => void]
  /** The computation that may track a read made now, if there is one. */
  reader(): object | null
  /** Runs `cleanup` when the reading computation reruns or ends. Returns false if it cannot. */
  onCleanup(cleanup: () => void): boolean
  /** Makes several writes as one. */
  batch(write: () => void): void
  /** The key by which the framework knows a reactive proxy. It gives the proxy itself. */
  readonly proxyKey: symbol
  /** The key that the framework reads to follow a whole list. */
  readonly listKey: symbol
}

/** One of the framework's signals, and where its value comes from. */
export interface Cell {
  readonly read: () => unknown
  readonly write: (value: unknown) => void
  readonly live: () => unknown
  /** Whether its values are lists, which count as equal when their items are. */
  readonly isList: boolean
  /** The value last written. */
  sent: unknown
  /** Whether a reader has seen a later value, and so must hear even if that one is undone. */
  isAhead: boolean
  /** Runs just before `ABSENT` is written. */
  drop?: () => void
}

interface Followed {
  readonly cell: Cell
  readers: number
  stop?: () => void
}

function isSent({ sent, isList }: Cell, value: unknown): boolean {
  return isList ? sameItems(sent as unknown[], value as unknown[]) : Object.is(sent, value)
}

/**
 * Carries changes over to a framework's signals. Each signal holds its value, so that a framework
 * which defers writes never sees half of an action.
 */
export class Relay {
  private readonly queue = new Set<Cell>()
  private readonly wake = signal(0)
  private wakes = 0
  private quiet = true
  private readonly followed = new WeakMap<ReadonlySignal<unknown>, Followed>()

  constructor(readonly host: MirrorHost) {
    // Writes wait for a round of preact's effects that queues no more, and so arrive together.
    effect(() => {
      void this.wake.value
      const waits = !this.quiet && this.nudge()
      this.quiet = true
      if (!waits && this.queue.size) untracked(() => host.batch(() => this.flush()))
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

  enqueue(cell: Cell): void {
    this.queue.add(cell)
    if (!this.quiet) return
    this.quiet = false
    if (!this.nudge()) this.quiet = true
  }

  private flush(): void {
    const cells = [...this.queue]
    this.queue.clear()
    for (const cell of cells) {
      const value = cell.live()
      if (!cell.isAhead && isSent(cell, value)) continue
      cell.isAhead = false
      if (value === ABSENT) cell.drop?.()
      cell.write((cell.sent = value))
    }
  }

  createCell(live: () => unknown, isList = false): Cell {
    const sent = live()
    const [read, write] = this.host.signal(sent)
    return { read, write, live, sent, isList, isAhead: false }
  }

  /** A change that the framework has not been told of yet is read from its source. */
  readCell(cell: Cell): unknown {
    const held = cell.read()
    const value = cell.live()
    if (isSent(cell, value)) return held
    cell.isAhead = true
    return value
  }

  /** Reads a preact signal. Its readers share one subscription, which ends with the last of them. */
  readSignal(source: ReadonlySignal<unknown>): unknown {
    const live = (): unknown => outcomeOf(source)
    let entry = this.followed.get(source)
    if (!entry || (!entry.stop && !isSent(entry.cell, live()))) {
      this.followed.set(source, (entry = { cell: this.createCell(live), readers: 0 }))
    }
    const leave = (): void => {
      if (--entry.readers) return
      entry.stop?.()
      entry.stop = undefined
    }
    // A reader that cannot say when it ends is told of one change, and then has to read again.
    if (!this.host.onCleanup(leave)) return this.follow(() => source.value)
    entry.readers++
    entry.stop ??= watch(source, () => this.enqueue(entry.cell))
    return unwrap(this.readCell(entry.cell))
  }

  /** Runs `read` once. When anything that it read changes, the framework's computation reruns. */
  follow<T>(read: () => T): T {
    let runs = 0
    let outcome: unknown
    const cell = this.createCell(() => runs > 1)
    cell.read()
    const stop = effect(() => {
      if (runs++) return this.enqueue(cell)
      try {
        outcome = track(read)
      } catch (error) {
        outcome = new Failure(error)
      }
    })
    this.host.onCleanup(stop)
    return unwrap(outcome) as T
  }
}
