import { snapshotOf } from 'duetto'
import { isLive } from 'duetto/adapter'
import { sameItems } from '../../../core/src/data/equality.js'
import { kindOf } from '../../../core/src/data/kinds.js'
import { Run, readerOf, type Selectable } from './reader.js'
import { mapResult, plainResults } from './results.js'

export type Selector = (state: never) => unknown

/** A selector that reads more keys than this is quicker on plain data, even at every change. */
const MOST_TRACKED_READS = 2000

/**
 * Runs one subscriber's selectors. They get proxies, so that a surrounding signal learns exactly
 * what they read, and their results come out as plain state.
 *
 * Some selectors would go wrong on proxies: a memoized one, which takes the same object for the
 * same data, one that returns a closure or an instance, which reads later, and one that compares
 * objects. Once one shows up, this subscriber is given the plain state, at every change.
 */
export class Selection {
  private needsPlainState = false
  /** The reads of the last run. Another count means another path through the selector. */
  private reads = -1

  constructor(private readonly state: Selectable) {}

  run(selector: Selector): unknown {
    if (!this.needsPlainState) {
      try {
        const value = this.track(selector)
        if (!this.needsPlainState) return value
      } catch {
        // It may need plain data, as structuredClone does. If not, it throws again.
      }
    }
    return selector(this.state.getState() as never)
  }

  private track(selector: Selector): unknown {
    const run = new Run(this.state)
    const root = run.root as never
    const result = selector(root)
    const { reads, last } = run
    const isLast = result === last.proxy
    // A mere look-up gives the same on a fresh proxy, and as quickly, whether memoized or not.
    const isLookup = !run.hasScanned && (isLast || Object(result) !== result)
    const instances: unknown[] = []
    const value = isLast ? last.whole() : detach(result, instances)
    this.needsPlainState = run.close() || reads > MOST_TRACKED_READS
    if (this.needsPlainState || isLookup || (reads === this.reads && !instances.length))
      return value

    const again: unknown[] = []
    const repeat = selector(root)
    const isMemoized = run.reads < 2 * reads
    if (instances.length) detach(repeat, again)
    this.reads = reads
    this.needsPlainState = isMemoized || !sameItems(instances, again)
    return value
  }
}

const isProxy = (container: object): boolean => !!readerOf(container) || isLive(container)

/** Replaces the proxies in a result, and collects the functions and instances that it meets. */
function detach(result: unknown, instances: unknown[]): unknown {
  if (Object(result) !== result) return result
  const convert = (part: unknown): unknown => {
    if (Object(part) !== part || part instanceof Date) return part
    if (kindOf(part)) return readerOf(part)?.whole() ?? snapshotOf(part)
    if (!plainResults.has(part as object)) instances.push(part)
    return part
  }
  return mapResult(result, convert, isProxy)
}
