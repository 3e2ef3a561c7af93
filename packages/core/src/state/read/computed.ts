import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals-core'
import { sameContents } from '../../data/equality.js'
import { advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import { ABSENT, DEEP, KEYS, SLOTS, getSlot, type Derived, type Node } from '../tree/node.js'
import { backUp, isSmall, type Backups } from '../write/plain/backup.js'
import { transaction, uncommitted, type Write } from '../write/undo-log.js'
import { Result } from './results.js'
import { reads, record, signalAt, trackedKeys, type Reads } from './tracking.js'
import { untrack } from './untrack.js'
import { outcomeOf } from './watch.js'

/** How many computed values are being read in an action, one inside the other. */
let nesting = 0

/** One run of a formula. No signal moves during an action, so it checks the undo log itself. */
class Run implements Reads {
  readonly signals: Signal<number>[] = []
  readonly results = new Map<Derived, unknown>()
  readonly assigned = new Set<object>()
  volatile = false
  private backups: Backups | undefined
  /** Whether it read a write that may yet be undone. */
  private provisional = false
  private outdated = false
  private lookup: Set<unknown> | undefined
  // How far it has checked the log.
  private epoch = transaction.epoch
  private position = 0
  private revision = transaction.revision

  /** Copies the assigned data that led to a value, if that is the cheaper way to know of an edit. */
  backUpAssigned(value: unknown): void {
    if (!this.assigned.size) return
    const all = [...this.assigned]
    const isWorthIt = Object(value) !== value && all.every(isSmall) && isSmall(all)
    this.volatile ||= !isWorthIt || !backUp(all, (this.backups = new Map()))
  }

  /** Call when the formula is done. Returns whether it read a write of the running action. */
  finish(): boolean {
    this.revision = transaction.revision
    return (this.provisional = this.isHit() || this.volatile || !!this.backups)
  }

  isCurrent(): boolean {
    if (this.epoch !== transaction.epoch) {
      // Writes were undone, or this is another action.
      this.epoch = transaction.epoch
      this.position = 0
      this.outdated = this.provisional
    }
    if (this.revision !== transaction.revision) {
      this.revision = transaction.revision
      this.outdated ||= this.volatile || this.isHit() || this.wasEdited() || !this.hasSameResults()
    }
    return !this.outdated
  }

  /** Whether a write since the last check changed something that it read. */
  private isHit(): boolean {
    const { writes } = transaction
    let hit = false
    while (!hit && this.position < writes.length) hit = this.reaches(writes[this.position++]!)
    this.position = writes.length
    return hit
  }

  private reaches({ node, key, before }: Write): boolean {
    const read = (this.lookup ??= new Set(this.signals))
    const hasRead = (at: Node, aspect: unknown): boolean =>
      read.has(signalAt(at, aspect)) || read.has(at.parent?.columns?.get(aspect))
    for (let above: Node | undefined = node; above; above = above.parent) {
      if (hasRead(above, DEEP)) return true
    }
    if (read.has(uncommitted)) return true
    if (key === SLOTS) {
      const aspects = [...trackedKeys(node), ...(node.parent?.columns?.keys() ?? [])]
      return aspects.some((aspect) => hasRead(node, aspect))
    }
    const changesKeys = before === ABSENT || getSlot(node, key) === ABSENT
    return hasRead(node, key) || hasRead(node, SLOTS) || (changesKeys && hasRead(node, KEYS))
  }

  private wasEdited(): boolean {
    return !!this.backups && [...this.backups].some(([data, copy]) => !sameContents(data, copy))
  }

  private hasSameResults(): boolean {
    try {
      for (const [derived, value] of this.results) {
        if (
          !Object.is(
            value,
            untrack(() => derived.read()),
          )
        )
          return false
      }
      return true
    } catch {
      return false
    }
  }
}

/** A signal of a formula, and its latest run. */
interface Cache {
  readonly signal: ReadonlySignal<unknown>
  run?: Run
}

/** A lazy, cached value that is current even in the middle of an action. */
export class Computed implements Derived {
  /** A signal, so that hot reload can swap the formula under its readers. */
  readonly formula: Signal<() => unknown>
  readonly committed: ReadonlySignal<unknown>
  private running = false
  private readonly result = new Result()
  private readonly lasting = this.createCache()
  /** Serves while the running action has outdated the lasting value, which a rollback wants back. */
  private interim: Cache | undefined

  constructor(
    private readonly model: string,
    private readonly key: string,
    formula: () => unknown,
  ) {
    this.formula = signal(formula)
    this.committed = this.lasting.signal
  }

  read(): unknown {
    if (this.running) {
      throw new DuettoError(
        this.model,
        `The computed "${this.key}" reads itself.`,
        advice('Break the cycle.'),
      )
    }
    const reader = reads
    // This stays if the formula throws, and equals no later result.
    reader?.results.set(this, ABSENT)
    const cache = transaction.tree ? this.cacheInAction() : this.lasting
    if (reader && transaction.tree) reader.volatile ||= cache.run!.volatile
    const { value } = cache.signal
    reader?.results.set(this, value)
    this.result.noteRead()
    return value
  }

  private cacheInAction(): Cache {
    // An assigned object may have been edited since the last read.
    if (transaction.structural && !nesting) transaction.revision++
    nesting++
    try {
      const latest = this.interim ?? this.lasting
      outcomeOf(latest.signal)
      if (!latest.run!.isCurrent()) {
        if (!this.interim) transaction.cleanups.push(() => (this.interim = undefined))
        outcomeOf((this.interim = this.createCache()).signal)
      }
    } finally {
      nesting--
    }
    if (this.interim) void uncommitted.value
    return this.interim ?? this.lasting
  }

  private createCache(): Cache {
    const cache: Cache = { signal: computed(() => this.evaluate((cache.run = new Run()))) }
    return cache
  }

  private evaluate(run: Run): unknown {
    this.running = true
    // A formula that throws counts as giving an object.
    let value: unknown = run
    try {
      value = record(this.formula.value, run)
      this.result.set(value, !run.volatile && !run.assigned.size)
      return value
    } finally {
      run.backUpAssigned(value)
      this.running = false
      if (run.finish()) void uncommitted.value
    }
  }
}
