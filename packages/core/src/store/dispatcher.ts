import { batch, signal, untracked, type Signal } from '@preact/signals-core'
import { isPromise } from '../data/kinds.js'
import { DuettoError } from '../errors.js'
import type { Callback, Need } from '../model/definition.js'
import { untrack } from '../state/read/untrack.js'
import type { Tree } from '../state/tree/node.js'
import { apply, savepoint, transact } from '../state/write/transaction.js'
import { transaction } from '../state/write/undo-log.js'
import { commitOf, type Call } from './call.js'
import { dropHeld, emit, held, tell, type Hear } from './events.js'
import { nameRunaway } from './effects/cascade.js'
import { runPromises } from './thunks/cancel-token.js'

export type { Call }
export type Resolve = (key: string, need: Need, model: string) => unknown
export type Report = (error: unknown, info: { model: string; source: string }) => void
/** Has an error handler, though perhaps not yet. */
export type Handler = { readonly onError?: Report | undefined }
export type CommitListener = (commit: object) => void

/** While a transition is pending, every store's transactions are committed through `around`. */
export const interception: {
  around?: ((dispatcher: never, call: Call, commit: () => boolean) => boolean) | undefined
} = {}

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
  /** The outermost action under way. */
  running: Call | undefined

  constructor(
    readonly tree: Tree,
    readonly input: unknown,
    readonly resolve: Resolve,
    private readonly handler?: Handler,
  ) {}

  get name(): string {
    return this.tree.name
  }

  /** Runs an action: as a transaction of its own, or as part of the one under way. */
  act(call: Call): void {
    const { tree } = transaction
    if (!tree) return batch(() => untrack(() => this.commit(call)))
    // An action that runs again on a copy of the store takes those that it calls along.
    const copy = tree.copies?.get(call.node)
    if (copy) return savepoint(() => apply(copy, call.recipe, call.args, call.type))
    if (tree !== this.tree) {
      throw new DuettoError(
        tree.name,
        `An action called "${call.type}" of the store "${this.name}". Use a listener, .on(), or a thunk.`,
      )
    }
    const { length } = held
    try {
      savepoint(() => this.run(call))
    } catch (error) {
      dropHeld(length)
      throw error
    }
  }

  private run({ node, type, recipe, args, loaded }: Call): void {
    const { length } = held
    // Queued first, so that an action's event comes before those of the actions that it calls.
    if (this.observers.size || this.listeners.size)
      held.push([this, { type, stage: 'applied', args }])
    apply(node, recipe, args, type)
    if (loaded) held.length = length
  }

  private commit(call: Call): void {
    const { commitListeners } = this
    const commit = commitListeners.size ? commitOf(call, (again) => this.act(again)) : undefined
    const changed = interception.around
      ? interception.around(this as never, call, () => this.transact(call))
      : this.transact(call)
    if (!commit && !held.length) return
    emit(
      held.splice(0),
      () => commit && tell(this, commitListeners, Object.assign(commit, { changed }), 'plugin'),
    )
  }

  private transact(call: Call): boolean {
    this.running = call
    try {
      const changed = transact(this.tree, () => this.run(call), this.checks)
      this.running = undefined
      return changed
    } catch (error) {
      // First, since the events that stay may set off other actions.
      this.running = undefined
      dropHeld(0)
      throw nameRunaway(this.name, call.type, error)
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
    const origin = { model: this.name, source }
    try {
      untracked(() => {
        const onError = this.handler?.onError
        // A thunk's arguments may be secrets, so they stay out of the log.
        if (onError) onError(error, { ...origin, ...call })
        else console.error(error, origin)
      })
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
