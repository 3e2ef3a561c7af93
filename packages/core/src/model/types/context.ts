import type { DeepReadonly } from '../../data/readonly.js'
import type { AnyStore } from './any.js'
import type { ActionResult, AllActions, Draft, Flat, LiveState } from './members.js'

/** What a thunk, a listener or an effect works with. It sees the members declared before it. */
export interface Context<State, Computed = {}, Actions = {}, Thunks = {}, Deps = {}, Mounts = {}> {
  /** Live and read-only, so it is current after every `await`. */
  readonly state: LiveState<State, Computed, Mounts>
  readonly actions: AllActions<State, Actions, Thunks, Mounts>
  /** What `.needs()` asked for: each service's current value, and each model's store. */
  readonly deps: Flat<Deps>
  /** Aborts when this run is cancelled. Pass it to `fetch`. */
  readonly signal: AbortSignal
  /** Runs an unnamed action: mutate the draft, or return a partial state. */
  update(recipe: (draft: Draft<State, Computed, Mounts>) => ActionResult<State, Mounts>): void
  /** Puts keys back to what the model gives for its input; all keys if none is given. */
  reset(...keys: (keyof State | keyof Mounts)[]): void
}

/** What a thunk works with. */
export interface ThunkContext<
  State,
  Computed = {},
  Actions = {},
  Thunks = {},
  Deps = {},
  Mounts = {},
> extends Context<State, Computed, Actions, Thunks, Deps, Mounts> {
  /** Calls `cleanup` once when this run ends. Its writes land even if the run was cancelled. */
  onEnd(cleanup: () => void): void
}

/** What `.with()` takes: members for any model whose state is a `State`. */
export interface Attachable<State, Computed, Actions, Thunks, Deps, Mounts> {
  /** Exists only in the types. */
  readonly '~requires': (state: State) => void
  /** Exists only in the types. */
  readonly '~adds': [Computed, Actions, Thunks, Deps, Mounts]
}

/** A finished transaction, as `host.onCommit` reports it. */
export interface Commit {
  /** The dotted name of the outermost action. */
  readonly type: string
  /** Its arguments. `replay()` uses what this array holds when it is called. */
  readonly args: unknown[]
  /** Whether any state changed. */
  readonly changed: boolean
  /** True for `host.load` and for a replay. */
  readonly loaded: boolean
  /** For a replay: the commit that it repeats. */
  readonly original?: Commit
  /**
   * Runs the same action again as its own transaction, with checks but no events. It throws if the
   * action throws, or if an argument was an object that has left the state.
   */
  replay(): void
}

/** The running model, as `.setup()` sees it. */
export interface PluginHost<State = object, Computed = {}, Actions = object, Deps = object> {
  /** The model's name. */
  readonly name: string
  /** The mount keys that lead to this model; empty at the root. */
  readonly path: readonly string[]
  /** The root store. */
  readonly store: AnyStore
  /** This model's live, read-only state. */
  readonly state: DeepReadonly<State> & Computed
  readonly actions: Actions
  readonly deps: Deps
  /** This model's part of the store's snapshot. */
  snapshot(): DeepReadonly<State>
  /** A fresh initial state for the store's input. */
  defaults(): State
  /** Runs an ordinary action on this model's draft. Its event's type is `type`, or `'update'`. */
  update(recipe: (draft: State) => unknown, type?: string): void
  /** Puts keys of this model back to their defaults, as an action; all keys if none is given. */
  reset(...keys: string[]): void
  /**
   * Brings in state from outside: runs the recipe, the repairs, then the checks. A throw rolls it
   * back and reaches the caller. There is no event, and no listener runs. The commit's type is `type`,
   * or `'load'`; one of type `'answer'` leaves the undo history in place.
   */
  load(recipe: (draft: State, rootDraft: Record<string, unknown>) => void, type?: string): void
  /** Runs the store's checks on the state as it is now, inside an action too. A refusal throws. */
  check(): void
  /** The outermost action or load under way in the store, if there is one. */
  running(): Pick<Commit, 'type' | 'loaded'> | undefined
  /**
   * The writes of the action under way, but for the first `from`. `owner` is good only for comparing.
   * Gives nothing once an object has been assigned or removed, since edits of it are not listed.
   */
  writes(from: number): [owner: object, key: unknown, value: unknown][] | undefined
  /** Hears each transaction of the whole store, before subscribers do. Returns an unsubscribe function. */
  onCommit(listener: (commit: Commit) => void): () => void
  /** Sends an error to the store's `onError`. */
  report(error: unknown, source: string): void
  /** Holds `settled()` until the promise has settled. */
  waitFor(promise: PromiseLike<unknown>): void
  /** Call just before loading saved state, so that hydrating renders keep seeing the present state. */
  keepForHydration(): void
}

/** What `.setup()` adds to one store. */
export interface Setup<Computed, Actions> {
  /** Read as `state.k`. They may read signals that the setup made. */
  computed?: Computed
  /** Put on `actions` as they are, with their properties: no transaction, event or status. */
  actions?: Actions
  /** Runs at each start, before effects. It may return a cleanup, for stop and dispose. */
  start?(): void | (() => void)
  /** Hears which of this model's keys the `state` option or a `scope.load` has just brought. */
  received?(keys: readonly string[]): void
  /**
   * Called when `reconfigure` keeps this setup, with the new model's `create`, which is not run. If
   * it replaces `start`, the plug-in is stopped and started again.
   */
  reconfigure?(create: unknown): void
}
