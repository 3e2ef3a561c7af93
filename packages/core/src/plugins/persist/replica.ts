import { sameData } from '../../data/equality.js'
import { merge, type Side } from '../../data/merge.js'
import type { Data } from '../../data/records.js'
import type { Saved } from './format.js'
import { History } from './writers/history.js'
import { covers, intersection, type Stamp } from './writers/stamp.js'
import type { Target } from './target.js'

/** One writer's view of the saved state: what is unsaved, and how others' saves come into it. */
export class Replica {
  readonly history: History
  /** The state as of the last load or save. What differs from it is unsaved. */
  agreed: Data
  /** What `agreed` was before a write that is not known to have landed. */
  confirmed: Data | undefined
  /** The storage needs a write even if the state has not changed. */
  outdated = false

  constructor(readonly target: Target) {
    this.agreed = target.initial
    this.history = new History(() => target.complete({}))
  }

  get unsaved(): boolean {
    return this.outdated || !sameData(this.agreed, this.target.read())
  }

  /** The storage holds `state`, whatever was there before. */
  reset(state: Data, stamp: Stamp | undefined, readAt: number): void {
    this.agreed = state
    this.confirmed = undefined
    if (stamp) this.history.add({ stamp, state })
    else this.history.restart(state, readAt)
  }

  /**
   * Takes in another writer's save, and keeps what is unsaved here. Throws if the result is refused.
   * @param patient Whether to return false rather than guess at the base.
   */
  take({ state, stamp }: Saved, readAt: number, patient: boolean): boolean {
    const { history, target } = this
    const theirs = target.complete(state)
    if (!stamp) {
      this.reset(this.advance(this.confirmed ?? this.agreed, theirs), undefined, readAt)
      this.outdated = false
      return true
    }
    const combined = history.combine(this.agreed, { stamp, state: theirs })
    if (patient && !combined.sure) return false
    const adds = !sameData(combined.state, theirs)
    try {
      this.agreed = this.advance(this.agreed, combined.state)
    } catch (error) {
      // It counts as seen, or the two writers would refuse each other's saves for ever.
      this.outdated ||= !covers(stamp, history.stamp)
      history.add({ stamp, state: theirs })
      throw error
    }
    history.add({ stamp, state: adds ? theirs : this.agreed })
    if (adds) history.add({ stamp: history.stamp, state: this.agreed })
    this.confirmed = undefined
    this.outdated = adds
    return true
  }

  /** Takes in a damaged copy or a closed page's changes, as unsaved. Throws if the result is refused. */
  bringBack({ state, stamp, origin }: Saved): void {
    const { target, agreed, history } = this
    const apply = (base: Data, winner: Side): void => {
      this.advance(
        agreed,
        merge(target.complete(base), agreed, target.complete(state), winner).value,
      )
    }
    if (!origin) {
      apply({}, 'ours')
    } else if (!stamp || !covers(history.stamp, stamp, 0)) {
      const { saved, sent, seen, stamped } = origin
      // With no save in common, the data that the page changed has been cleared, or is another's.
      const related = !stamped || Object.keys(intersection(history.stamp, seen).writers).length
      if (related) apply(sent && covers(history.stamp, seen) ? sent : saved, 'theirs')
    }
    // The side text is removed after the next write.
    this.outdated = true
  }

  /** Moves the changes made since `base` onto `next`, and returns `next` as the store holds it. */
  private advance(base: Data, next: Data): Data {
    const { target } = this
    const present = target.read()
    const clean = sameData(base, present)
    const merged = clean ? next : merge(base, present, next).value
    if (!sameData(present, merged)) target.write(merged)
    return clean ? target.read() : next
  }
}
