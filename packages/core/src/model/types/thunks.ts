/** A thunk as callers see it. It starts at once, unless it is queued or debounced. */
export interface Thunk<Args extends unknown[], Result> {
  (...args: Args): Promise<Result>
  /** Ends all runs, queued ones too: `ctx.signal` aborts, and their later writes are dropped. */
  cancel(): void
  /** Ends the runs of one key. A thunk without the `key` option ends all. */
  cancel(key: ThunkKey | undefined): void
}

/** What the `key` option of a thunk gives. */
export type ThunkKey = string | number

/** Where a thunk stands: `busy` while any run is under way, else how the last one ended. */
export type ThunkStatus<Args extends unknown[] = unknown[], Result = unknown> =
  | { readonly stage: 'idle' }
  | { readonly stage: 'busy'; readonly args: Args }
  | { readonly stage: 'completed'; readonly args: Args; readonly result: Result }
  | { readonly stage: 'failed'; readonly args: Args; readonly error: unknown }

/** The status of one thunk. */
export type StatusFor<T> =
  T extends Thunk<infer Args, infer Result> ? ThunkStatus<Args, Result> : never

/** The arguments that one `key` gets from the thunks of a block, whose lists may differ in length. */
export type SharedArgs<Args extends unknown[]> = [
  Args[0],
  Args[1],
  Args[2],
  Args[3],
  Args[4],
  ...Args[number][],
]

/** Options for every thunk of one `.thunks()` block. */
export interface ThunkOptions<Args extends unknown[] = unknown[]> {
  /**
   * What a call does while an earlier run is under way.
   *
   * - `'parallel'` (default) runs beside it.
   * - `'latest'` cancels it.
   * - `'queue'` waits for it.
   * - `'first'` returns its promise.
   */
  concurrency?: 'parallel' | 'latest' | 'queue' | 'first'
  /** Gives a call its key. Each key has its own status, and its own `concurrency` and `debounce`. */
  key?: (...args: Args) => ThunkKey
  /** Starts a run once calls have paused for this many milliseconds. An overtaken call is cancelled. */
  debounce?: number
}
