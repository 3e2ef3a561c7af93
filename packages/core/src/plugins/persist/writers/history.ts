import { merge } from '../../../data/merge.js'
import type { Data } from '../../../data/records.js'
import { covers, intersection, timeOf, trim, union, type Stamp } from './stamp.js'

/** A state that was read or written, and the saves that it includes. */
export interface Revision {
  readonly stamp: Stamp
  readonly state: Data
}

/**
 * How many revisions are remembered: more while they are recent, since another writer may be that
 * far behind. They are snapshots, and share what did not change.
 */
const LENGTH = { least: 32, most: 2000 }
const RECENT = 5000
/** How far behind a read may be, in milliseconds. A save that it missed by more was removed. */
const STALE_READ = 2000

/** The recent revisions that one writer has seen, kept as bases for saves that crossed. */
export class History {
  /** Every save that this writer has made or taken in. */
  stamp: Stamp = { writers: {}, floor: 0 }
  /** When it last started afresh. */
  since = 0
  private revisions: Revision[] = []
  private readonly writer = `w${Math.random().toString(36).slice(2, 10)}`
  private clock = 0
  private crossedAt = -Infinity

  /** @param defaults The base of two revisions that have no other. */
  constructor(private readonly defaults: () => Data) {}

  /** Starts afresh, from a text without a stamp or from no text. Either replaces all before it. */
  restart(state: Data, readAt: number): void {
    this.since = readAt
    this.stamp = { writers: {}, floor: readAt - STALE_READ }
    this.revisions = [{ stamp: this.stamp, state }]
  }

  add(revision: Revision): void {
    this.stamp = trim(union(this.stamp, revision.stamp))
    const { revisions } = this
    const past = Date.now() - RECENT
    revisions.push(revision)
    // While saves keep crossing, each base is a merge of earlier ones.
    const isPast = ({ stamp }: Revision): boolean => this.crossedAt < past && timeOf(stamp) < past
    // The first stays, as the base of last resort.
    while (revisions.length > (revisions[1] && isPast(revisions[1]) ? LENGTH.least : LENGTH.most)) {
      revisions.splice(1, 1)
    }
  }

  /** The stamp of a save made now. It is later than all that it includes, whatever the clock says. */
  next(): Stamp {
    this.clock = Math.max(Date.now(), this.clock + 1, timeOf(this.stamp) + 1)
    return union(this.stamp, { writers: { [this.writer]: this.clock }, floor: 0 })
  }

  /**
   * Combines the state of all that this writer has seen with another writer's revision.
   * @returns Also whether that is sure. It is not if the revision that both come from was missed.
   */
  combine(state: Data, theirs: Revision): { state: Data; sure: boolean } {
    const { stamp } = this
    if (covers(theirs.stamp, stamp)) return { state: theirs.state, sure: true }
    this.crossedAt = Date.now()
    const ours = { stamp, state }
    const base = this.baseOf(ours, theirs)
    if (covers(base.stamp, intersection(stamp, theirs.stamp))) {
      return { state: join(base, ours, theirs).state, sure: true }
    }
    if (covers(stamp, theirs.stamp, 0)) return { state, sure: true }
    // What was missed is a save that this writer has seen a later one of, so ours is the newer.
    return { state: merge(base.state, state, theirs.state).value, sure: false }
  }

  /** The latest revision that both include. If there are several, it is their own merge. */
  private baseOf(a: Revision, b: Revision): Revision {
    let latest: Revision[] = []
    for (const revision of [...this.revisions].reverse()) {
      if (!covers(a.stamp, revision.stamp) || !covers(b.stamp, revision.stamp)) continue
      if (latest.some(({ stamp }) => covers(stamp, revision.stamp))) continue
      latest = [...latest.filter(({ stamp }) => !covers(revision.stamp, stamp)), revision]
    }
    if (!latest.length) return { stamp: { writers: {}, floor: 0 }, state: this.defaults() }
    return latest.reduce((left, right) => {
      const joined = join(this.baseOf(left, right), left, right)
      // Remembered, so that the next search ends here.
      this.revisions.push(joined)
      return joined
    })
  }
}

/** The later save wins a conflict. Every writer that joins the same two gets the same state. */
function join(base: Revision, a: Revision, b: Revision): Revision {
  const lead = timeOf(a.stamp) - timeOf(b.stamp)
  const [late, early] = (lead ? lead > 0 : nameOf(a) > nameOf(b)) ? [a, b] : [b, a]
  return { stamp: union(a.stamp, b.stamp), state: merge(base.state, late.state, early.state).value }
}

function nameOf({ stamp }: Revision): string {
  return Object.entries(stamp.writers).map(String).sort().join()
}
