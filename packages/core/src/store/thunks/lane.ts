import { signal, type Signal } from '@preact/signals-core'

export const IDLE = { stage: 'idle' }

interface Link<Run> {
  before: Link<Run>
  after: Link<Run>
  readonly run?: Run
}

/**
 * The live runs of a thunk, or of one of its keys, the oldest first. They form a ring with the lane
 * itself, so that any of thousands can leave at no cost.
 */
export class Lane<Run extends { readonly busy: object }> {
  before: Link<Run> = this
  after: Link<Run> = this
  /** The last-started run that has completed or failed. */
  outcome: { order: number; status: object } = { order: 0, status: IDLE }

  get status(): object {
    return this.before.run?.busy ?? this.outcome.status
  }

  /** Returns the function that takes the run out again. */
  add(run: Run): () => void {
    const link: Link<Run> = { before: this.before, after: this, run }
    this.before = this.before.after = link
    return () => {
      link.before.after = link.after
      link.after.before = link.before
    }
  }

  runs(): Run[] {
    const runs: Run[] = []
    for (let link = this.after; link.run; link = link.after) runs.push(link.run)
    return runs
  }
}

/** The signal for a key in a map. Readers may ask for any key, so it stays only while watched. */
export function signalFor<Key>(signals: Map<Key, Signal<number>>, key: Key): Signal<number> {
  if (signals.has(key)) return signals.get(key)!
  let watched = false
  const dropLater = (): void => {
    watched = false
    queueMicrotask(() => {
      // An unwatched computed may still hold it: the write sends it to find the next one.
      if (!watched && signals.get(key) === made && signals.delete(key)) made.value++
    })
  }
  const made = signal(0, { watched: () => void (watched = true), unwatched: dropLater })
  signals.set(key, made)
  dropLater()
  return made
}
