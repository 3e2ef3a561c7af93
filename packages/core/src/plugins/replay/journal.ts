import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { isWithin, stateAt, withStateAt, type Host, type Path } from '../host.js'
import { applyChange } from './change.js'
import { restore } from './restore.js'
import { holdTimeline, type Entry, type Hold } from './timeline.js'

/** Records actions from now until `leave`, for a load that is still to come. */
export function joinJournal(host: Host): Journal {
  return new Journal(holdTimeline(host))
}

/** The actions that ran while one model's saved state was on its way. */
export class Journal {
  constructor(private readonly hold: Hold) {}

  leave(): void {
    this.hold.timeline.release(this.hold)
  }

  /**
   * Loads state as if it had been there before the recorded actions. If the load is refused, this
   * throws and nothing has changed.
   * @param loaded Runs between the load and the first replay.
   * @returns An error for each action that had to be dropped.
   */
  insertLoad(host: Host, recipe: (draft: Data) => void, loaded: () => void): Error[] {
    const { timeline, since } = this.hold
    const index = timeline.indexAfter(this.hold)
    const entries = timeline.entries.slice(index)
    const before = entries[0]?.before ?? timeline.snapshot()
    // Actions of unrelated mounted models cannot have seen this state, so they are left alone.
    const scope = entries.reduce<Path>(
      (widest, { path }) => (isWithin(widest, path) ? path : widest),
      host.path,
    )
    const present = (): Data => stateAt(timeline.snapshot(), scope)
    const dropped: Error[] = []

    function replay(entry: Entry, state: Data, travelled: Data | undefined): void {
      if (!travelled && entry.replay) return entry.replay()
      const next = travelled ?? applyChange(entry, state).value
      const from = present()
      host.load((_, root) => restore(stateAt(root, scope), from, stateAt(next, scope)))
    }

    return timeline.rewriting(() => {
      const rewrites = timeline.rewind(index)
      const commit = commitOf(host, (draft, root) => {
        const rewound = entries.some(({ path }) => isWithin(path, scope))
        if (rewound) rewind(stateAt(root, scope), stateAt(before, scope))
        recipe(draft)
      })
      const after = withStateAt(before, scope, present())
      loaded()
      const outcome = timeline.replay(index, after, rewrites, (entry, state, travelled) => {
        try {
          if (isWithin(entry.path, scope)) replay(entry, state, travelled)
          return withStateAt(entry.after, scope, present())
        } catch (cause) {
          const message = `"${entry.commit.type}" ran before saved state had loaded, and was dropped because it fails on that state (${String(cause)}). Wait for state.hydrated before calling it.`
          return void dropped.push(new DuettoError(host.name, message, { cause }))
        }
      })
      outcome.keep()
      timeline.entries.splice(index, 0, { commit, order: since, path: host.path, before, after })
      return dropped
    })
  }
}

/** Runs a load, and returns its commit. */
function commitOf(host: Host, recipe: (draft: Data, root: Data) => void): Entry['commit'] {
  let first: Entry['commit'] | undefined
  const stop = host.onCommit((commit) => void (first ??= commit))
  try {
    host.load(recipe)
  } finally {
    stop()
  }
  return first!
}

function rewind(draft: Data, base: Data): void {
  for (const key of Object.keys(draft)) if (!Object.hasOwn(base, key)) delete draft[key]
  Object.assign(draft, base)
}
