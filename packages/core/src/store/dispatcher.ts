import { batch, signal, untracked, type Signal } from '@preact/signals-core'
import { isPromise } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Callback, Need } from '../model/definition.js'
import { untrack } from '../state/read/untrack.js'
import { nodeOf } from '../state/tree/identity.js'
import type { Node, Tree } from '../state/tree/node.js'
import { apply, savepoint, transact, type Recipe } from '../state/write/transaction.js'
import { transaction } from '../state/write/undo-log.js'
import { dropHeld, emit, held, tell, type Hear } from './events.js'
import { nameRunaway } from './reactions/cascade.js'
import { replaying, runPromises } from './thunks/cancel-token.js'

export type Resolve = (key: string, need: Need, model: string) => unknown
export type Report = (error: unknown, info: { model: string; source: string }) => void
export type CommitListener = (commit: object) => void

/** The model, at the root or mounted, that an action belongs to. */
interface Actor {
  readonly name: string
  readonly node: Node
}

/** One call of an action. */
export interface Call {
  readonly node: Node
  readonly type: string
  readonly recipe: Recipe
  readonly args: unknown[]
  readonly loaded: boolean
}

/** While a transition is pending, every store's transactions are committed through `around`. */
export const interception: {
  around?: ((dispatcher: never, call: Call, commit: () => boolean) => boolean) | undefined
} = {}

// A thunk's arguments may be secrets, so they stay out of the log.
const logError: Report = (error, { model, source }) => console.error(error, { model, source })

/** Runs a store's actions, tells of them, and keeps its errors and its count of work. */
export class Dispatcher {
  checks: (() => unknown)[] = []
  readonly observers = new Set<Hear>()
  readonly listeners = new Set<Hear>()
  readonly commitListeners = new Set<CommitListener>()
  readonly pending: Signal<number> = signal(0)
  /** What `settled()` waits for. */
  readonly work = new Set<Promise<unknown>>()
  disposed = false
  /** The type of the latest outermost action. */
  latest = ''

  constructor(
    readonly tree: Tree,
    readonly input: unknown,
    readonly resolve: Resolve,
    private readonly onError: Report = logError,
  ) {}

  get name(): string {
    return this.tree.name
  }

  /**
   * Runs an action: as a transaction of its own, or as part of the one under way.
   * @param loaded The state comes from outside, so there are no events.
   */
  act(slice: Actor, type: string, recipe: Recipe, args: unknown[], loaded = false): void {
    const run = (): void => {
      const { length } = held
      // Queued first, so that an action's event comes before those of the actions that it calls.
      if (this.observers.size || this.listeners.size)
        held.push([this, { type, stage: 'applied', args }])
      apply(slice.node, recipe, args, type)
      if (loaded) held.length = length
    }
    if (transaction.tree) {
      // An action that runs again on a copy of the store takes those that it calls along.
      const copy = transaction.tree.copies?.get(slice.node)
      return copy ? savepoint(() => apply(copy, recipe, args, type)) : this.join(type, run)
    }

    const replay = this.commitListeners.size ? this.replayOf(slice, type, recipe, args) : undefined
    const commit = (): void => {
      const changed = interception.around
        ? interception.around(this as never, { node: slice.node, type, recipe, args, loaded }, () =>
            this.transact(type, run),
          )
        : this.transact(type, run)
      const tellPlugins =
        replay &&
        (() => tell(this, this.commitListeners, { type, args, changed, loaded, replay }, 'plugin'))
      if (held.length) emit(held.splice(0), tellPlugins)
      else tellPlugins?.()
    }
    batch(() => untrack(commit))
  }

  private transact(type: string, run: () => void): boolean {
    this.latest = type
    try {
      return transact(this.tree, run, this.checks)
    } catch (error) {
      dropHeld(0)
      throw nameRunaway(this.name, type, error)
    }
  }

  private join(type: string, run: () => void): void {
    if (transaction.tree !== this.tree) {
      throw new DuettoError(
        transaction.tree!.name,
        `An action called "${type}" of the store "${this.name}". React to it with a listener, .on(), or call both from a thunk.`,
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

  private replayOf(slice: Actor, type: string, recipe: Recipe, args: unknown[]): () => void {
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
      replaying.depth++
      try {
        this.act(
          slice,
          type,
          recipe,
          args.map((arg, index) => nodes[index] ?? arg),
          true,
        )
      } finally {
        replaying.depth--
      }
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

  report(error: unknown, source: string, call?: { type: string; args: unknown[] }): void {
    try {
      untracked(() => this.onError(error, { model: this.name, source, ...call }))
    } catch (failure) {
      console.error(failure, error)
    }
  }

  /** Adds to the count of thunk runs under way. */
  count(change: number, type: string): void {
    try {
      this.pending.value = this.pending.peek() + change
    } catch (error) {
      throw nameRunaway(this.name, type, error)
    }
  }

  waitFor(promise: Promise<unknown>): void {
    const forget = (): void => void this.work.delete(promise)
    this.work.add(promise)
    promise.then(forget, forget)
  }
}
