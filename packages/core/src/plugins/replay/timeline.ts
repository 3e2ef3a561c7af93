import { copyData } from '../../data/copy.js'
import type { Data } from '../../data/records.js'
import type { Commit } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { batch } from '../../store/store.js'
import { isMount, type Host, type Path } from '../host.js'
import type { Change } from './change.js'
import { followersOf, type Rewrite } from './followers.js'

/** One commit, and the states of the whole store around it. */
export interface Entry extends Change {
  readonly commit: Commit
  /** Entries are sorted by it. */
  readonly order: number
  /** Where the model whose action it was is mounted. It wrote nothing outside. */
  readonly path: Path
  /** Runs the action again. A load that was worked out from the state of its time has none. */
  readonly replay?: () => void
  /** The arguments that are no part of the state. Any parts of it inside them are snapshots. */
  readonly built?: readonly unknown[]
}

/** One who may yet rewrite the entries that came after `since`. */
export interface Hold {
  readonly timeline: Timeline
  readonly since: number
}

/** The rewritten entries, and the state that they lead to. */
export interface Outcome {
  readonly state: Data
  /** Puts the entries in place of the old ones, and lets the followers know. */
  keep(): void
}

const timelines = /* @__PURE__ */ new WeakMap<object, Timeline>()

/** Records the commits of a store from now until the hold is released. */
export function holdTimeline(host: Host): Hold {
  if (!timelines.has(host.store)) timelines.set(host.store, new Timeline(host))
  return timelines.get(host.store)!.hold()
}

/**
 * Like `host.load`, for data that has been merged with the present state. Such a load may hold a
 * write that is withdrawn later, so it is never run again.
 */
export function loadMerged(host: Host, recipe: (draft: Data) => void): void {
  const timeline = timelines.get(host.store)
  if (timeline) timeline.merging = true
  try {
    host.load(recipe)
  } finally {
    if (timeline) timeline.merging = false
  }
}

/**
 * The recent past of a store, for as long as someone may have to rewrite it. One action can touch
 * several mounted models, so they all share one timeline.
 */
export class Timeline {
  entries: Entry[] = []
  merging = false
  private state: Data
  private count = 0
  /** The oldest first. */
  private readonly holds = new Set<Hold>()
  private readonly stop: () => void

  constructor(private readonly host: Host) {
    const followers = followersOf(host)
    this.state = this.snapshot()
    this.stop = host.onCommit((commit) => {
      const before = this.state
      const after = (this.state = this.snapshot())
      if (followers.rewriting) return
      const path = pathOf(commit.type, host.store.actions)
      const replay = this.merging && commit.loaded ? undefined : replayOf(commit)
      const built = commit.args.map(snapshotOf).filter((arg) => !Object.isFrozen(arg))
      this.entries.push({ commit, order: ++this.count, path, before, after, replay, built })
    })
  }

  snapshot(): Data {
    return this.host.store.snapshot() as Data
  }

  hold(): Hold {
    const hold = { timeline: this, since: this.count }
    this.holds.add(hold)
    return hold
  }

  release(hold: Hold): void {
    if (!this.holds.delete(hold)) return
    const [oldest] = this.holds
    const needed = this.entries.findIndex(({ order }) => oldest && order > oldest.since)
    this.entries.splice(0, needed < 0 ? Infinity : needed)
    if (oldest) return
    this.stop()
    this.state = {}
    timelines.delete(this.host.store)
  }

  /** The index of the first entry that a hold may rewrite. */
  indexAfter({ since }: Hold): number {
    let index = this.entries.length
    while (index && this.entries[index - 1]!.order > since) index--
    return index
  }

  /** Runs code whose commits put a rewritten past in place. Subscribers hear once, afterwards. */
  rewriting<T>(run: () => T): T {
    const followers = followersOf(this.host)
    return batch(() => {
      followers.rewriting = true
      try {
        return run()
      } finally {
        followers.rewriting = false
      }
    })
  }

  /** Takes the followers back to just before an entry. */
  rewind(index: number): Rewrite[] {
    const entry = this.entries[index]
    return entry ? followersOf(this.host).all.map((each) => each.rewind(entry.commit)) : []
  }

  /**
   * Works out what the entries from `index` on do to another state.
   * @param next Gives the state after an entry, or nothing to drop it. For an undo or a redo, it is
   * told where that leads now.
   */
  replay(
    index: number,
    state: Data,
    rewrites: Rewrite[],
    next: (entry: Entry, state: Data, travelled: Data | undefined) => Data | undefined,
  ): Outcome {
    const entries = this.entries.slice(0, index)
    for (const entry of this.entries.slice(index)) {
      const before = state
      const travelled = rewrites.map((each) => each.repeat(entry.commit, before)).find(Boolean)
      const after = next(entry, before, travelled)
      if (!after) continue
      for (const each of rewrites) each.record(entry.commit, before, after)
      entries.push({ ...entry, before, after })
      state = after
    }
    const keep = (): void => {
      this.entries = entries
      for (const each of rewrites) each.finish()
    }
    return { state, keep }
  }
}

function replayOf(commit: Commit): () => void {
  // The caller may go on to change its arguments, and so may the action.
  const args = commit.args.map((arg) => snapshotOf(copyData(arg)))
  return () => {
    Object.assign(commit.args, copyData(args))
    commit.replay()
  }
}

function pathOf(type: string, actions: object): Path {
  const key = Object.keys(actions).find((name) => type.startsWith(`${name}.`))
  if (key === undefined || !isMount(actions, key)) return []
  return [key, ...pathOf(type.slice(key.length + 1), (actions as Data)[key] as object)]
}
