import { isPromise } from '../../data/kinds.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Commit, Plugin } from '../../model/types/index.js'
import { updateStore, type Host } from '../host.js'
import { holdTimeline, type Hold } from '../replay/timeline.js'
import { withdraw } from './withdraw.js'

/** What `optimistic` adds to `actions`. */
export interface OptimisticActions {
  /**
   * Runs `write` at once, as one transaction, and settles as `promise` does. If that rejects, this
   * write alone is withdrawn before the caller hears.
   */
  optimistically<Result>(write: () => Sync, promise: PromiseLike<Result>): Promise<Result>
}

/** Anything but a promise. */
type Sync =
  | void
  | null
  | string
  | number
  | boolean
  | (object & { then?: 'The write cannot be async. Pass the async work as the second argument.' })

/** With more writes under way than this, those that fail together are withdrawn in one pass. */
const CROWD = 8

function setUp(host: Host) {
  const type = [...host.path, 'optimistically'].join('.')
  const failed = new Set<Commit>()
  let tentative = 0

  function refuse(cause: string): never {
    throw new DuettoError(
      host.name,
      `optimistically() ${cause}. Write optimistically(() => actions.setTitle(title), api.rename(title)).`,
    )
  }

  /** Runs the write, and returns its commit. */
  function apply(write: () => unknown, hold: Hold): Commit | undefined {
    const recipe = (): void => {
      // An async function is not even called: what follows its first `await` would land for good.
      const isAsync = Reflect.get(write, Symbol.toStringTag) === 'AsyncFunction'
      const result = isAsync ? Promise.resolve() : write()
      if (!isPromise(result)) return
      result.then(undefined, () => {})
      refuse('was given an async write, which could not be withdrawn. Call only actions in it')
    }
    updateStore(host, recipe, type)
    const { timeline } = hold
    return timeline.entries
      .slice(timeline.indexAfter(hold))
      .find((entry) => entry.commit.type === type)?.commit
  }

  async function follow(
    promise: unknown,
    hold: Hold,
    commit: Commit | undefined,
  ): Promise<unknown> {
    tentative++
    try {
      return await promise
    } catch (error) {
      if (commit) failed.add(commit)
      if (tentative > CROWD) await undefined
      const commits = new Set(failed)
      failed.clear()
      try {
        withdraw(host, hold.timeline, commits)
      } catch (refusal) {
        host.report(refusal, 'optimistic')
      }
      throw error
    } finally {
      tentative--
      hold.timeline.release(hold)
    }
  }

  function optimistically(write: () => unknown, promise: unknown): Promise<unknown> {
    if (!isPromise(promise)) refuse('needs a promise as its second argument')
    const hold = holdTimeline(host)
    try {
      if (typeof write !== 'function') refuse('needs a function as its first argument')
      if (host.running()) refuse('was called inside an action. Call it from a thunk or a handler')
      return follow(promise, hold, apply(write, hold))
    } catch (error) {
      hold.timeline.release(hold)
      // The caller gets this error, and has no other way to hear of the promise.
      promise.then(undefined, () => {})
      throw error
    }
  }

  return { actions: { optimistically } }
}

/**
 * Adds `actions.optimistically(write, promise)`, for a write that shows at once and is withdrawn
 * if the server refuses it.
 *
 * @example
 * model('issue', { title: '' }).with(optimistic()).thunks({
 *   rename: ({ actions }, title: string) =>
 *     actions.optimistically(() => actions.setTitle(title), api.rename(title)),
 * })
 */
export function optimistic(): Plugin<object, {}, OptimisticActions> {
  return plugin<Data>().setup('optimistic', setUp) as never
}
