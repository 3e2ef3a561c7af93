import { batch, signal, untracked, type Signal } from '@preact/signals-core'
import { isPromise } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Callback, Definition, Need } from '../model/definition.js'
import { untrack } from '../state/read/untrack.js'
import { nodeOf } from '../state/tree/identity.js'
import type { Tree } from '../state/tree/node.js'
import { apply, savepoint, transact, type Recipe } from '../state/write/transaction.js'
import { transaction } from '../state/write/undo-log.js'
import type { Event } from './events.js'
import type { Lifecycle } from './lifecycle.js'
import { nameRunaway } from './reactions/cascade.js'
import { Slice } from './slice.js'
import { runPromises } from './thunks/cancel-token.js'

export type Resolve = (key: string, need: Need, model: string) => unknown
export type Report = (error: unknown, info: { model: string; source: string }) => void
export type CommitListener = (commit: object) => void

/** Events wait here until the transaction under way has committed. */
const held: [Runtime, Event][] = []

/** The inside of a store: it runs actions, and tells of them. */
export class Runtime {
  readonly root: Slice
  /** The root and every mounted model, the innermost first. */
  slices: Slice[] = []
  /** The stores that it needs. */
  needed: Runtime[] = []
  checks: (() => unknown)[] = []
  /** Every model that this store has run, and those that they were extended from. */
  readonly models = new WeakSet<Definition>()
  readonly observers = new Set<(event: Event) => void>()
  readonly listeners = new Set<(event: Event) => void>()
  readonly commitListeners = new Set<CommitListener>()
  readonly pending: Signal<number> = signal(0)
  /** What `settled()` waits for. */
  readonly work = new Set<Promise<unknown>>()
  disposed = false
  /** The store as its users see it. */
  store!: object
  lifecycle!: Lifecycle

  constructor(
    readonly tree: Tree,
    readonly input: unknown,
    readonly resolve: Resolve,
    private readonly onError: Report = (error, info) => console.error(error, info),
  ) {
    this.root = new Slice(this, tree.root, [])
  }

  /**
   * Runs an action: as a transaction of its own, or as part of the one under way.
   * @param loaded The state comes from outside, so there are no events.
   */
  act(slice: Slice, type: string, recipe: Recipe, args: unknown[], loaded = false): void {
    const run = (): void => {
      const { length } = held
      // Queued first, so that an action's event comes before those of the actions that it calls.
      if (this.observers.size || this.listeners.size) this.emit({ type, stage: 'applied', args })
      apply(slice.node, recipe, args, type)
      if (loaded) held.length = length
    }
    if (transaction.tree) return this.join(type, run)

    const replay = this.commitListeners.size ? this.replayOf(slice, type, recipe, args) : undefined
    const commit = (): void => {
      const changed = this.transact(type, run)
      const events = held.length ? held.splice(0) : undefined
      if (replay) this.tell(this.commitListeners, { type, args, changed, loaded, replay }, 'plugin')
      if (events) for (const [runtime, event] of events) runtime.emit(event)
    }
    batch(() => untrack(commit))
  }

  private transact(type: string, run: () => void): boolean {
    try {
      return transact(this.tree, run, this.checks)
    } catch (error) {
      dropHeld(0)
      throw nameRunaway(this.tree.name, type, error)
    }
  }

  private join(type: string, run: () => void): void {
    if (transaction.tree !== this.tree) {
      throw new DuettoError(
        transaction.tree!.name,
        `An action called "${type}" of the store "${this.tree.name}". React to it with a listener, .on(), or call both from a thunk.`,
      )
    }
    const { length } = held
    try {
      savepoint(run)
    } catch (error) {
      dropHeld(length)
      throw error
    }
  }

  private replayOf(slice: Slice, type: string, recipe: Recipe, args: unknown[]): () => void {
    // A draft or a snapshot goes out of date, so each is kept as the object that it stood for.
    const nodes = args.map((arg) => {
      const node = nodeOf(arg)
      return node?.tree === this.tree && !node.dead ? node : undefined
    })
    return () => {
      if (nodes.some((node) => node?.dead)) {
        throw new DuettoError(
          slice.name,
          `"${type}" was given an object that has left the state. Pass its id instead.`,
        )
      }
      this.act(
        slice,
        type,
        recipe,
        args.map((arg, index) => nodes[index] ?? arg),
        true,
      )
    }
  }

  emit(event: Event): void {
    if (transaction.tree) return void held.push([this, event])
    untrack(() => {
      this.tell(this.observers, event, 'observer')
      this.tell(this.listeners, event, 'listener')
    })
  }

  private tell<T>(audience: Set<(news: T) => void>, news: T, source: string): void {
    for (const hear of Array.from(audience)) {
      if (audience.has(hear)) this.attempt(source, () => hear(news))
    }
  }

  /** Runs code that has no caller to throw to. */
  attempt(source: string, run: Callback): unknown {
    try {
      const result = run()
      // A thunk reports its own failure.
      if (isPromise(result) && !runPromises.has(result)) {
        result.then(
          undefined,
          (error) => error?.name === 'AbortError' || this.report(error, source),
        )
      }
      return result
    } catch (error) {
      this.report(error, source)
      return undefined
    }
  }

  report(error: unknown, source: string): void {
    try {
      untracked(() => this.onError(error, { model: this.tree.name, source }))
    } catch (failure) {
      console.error(failure, error)
    }
  }

  /** Adds to the count of thunk runs under way. */
  count(change: number, type: string): void {
    try {
      this.pending.value = this.pending.peek() + change
    } catch (error) {
      throw nameRunaway(this.tree.name, type, error)
    }
  }

  waitFor(promise: Promise<unknown>): void {
    const forget = (): void => void this.work.delete(promise)
    this.work.add(promise)
    promise.then(forget, forget)
  }
}

/** An undone action never happened. A thunk that it started does run, so its events stay. */
function dropHeld(from: number): void {
  const kept = held.splice(from).filter(([, event]) => event.stage !== 'applied')
  for (const [runtime, event] of kept) runtime.emit(event)
}

/** Resolves when none of the stores has work left, even work that one starts in another. */
export async function settled(runtimes: () => Runtime[]): Promise<void> {
  for (let work; (work = runtimes().flatMap((runtime) => [...runtime.work])).length;) {
    await Promise.allSettled(work)
  }
}
