import { sameData, sameItems } from '../../data/equality.js'
import type { Data } from '../../data/records.js'
import type { Commit } from '../../model/types/index.js'
import type { Host } from '../host.js'
import { applyChange } from '../replay/change.js'
import type { Entry } from '../replay/timeline.js'

/** Gives what `run` would make of a state, from a transaction that is rolled back. */
export type Rehearse = (state: Data, run: () => void) => Data

/**
 * The state after each entry that stays, if all of them only set fields, and set the same ones to
 * the same values with and without the withdrawn commits. That is the common case of many rows
 * edited side by side, and two rehearsals of the whole lot prove it, in place of one for each.
 */
export function statesIfUnaffected(
  host: Host,
  entries: readonly Entry[],
  withdrawn: ReadonlySet<Commit>,
  rehearse: Rehearse,
): Map<Entry, Data> | undefined {
  // What an undo does depends on the history, which a rehearsal does not rewind.
  if (entries.some(({ commit }) => commit.loaded || /(un|re)do$/.test(commit.type)))
    return undefined
  const kept = entries.filter(({ commit }) => !withdrawn.has(commit))
  let state = entries[0]!.before

  function trace(played: readonly Entry[]): { writes: unknown[]; end: Data } {
    const writes: unknown[] = []
    const end = rehearse(state, () => {
      let count = 0
      /** The writes since it was last asked. */
      const newWrites = (): unknown[][] => {
        const made = host.writes(count)
        if (!made) throw new Error('More than fields changed.')
        count += made.length
        return made
      }
      newWrites()
      for (const { commit, replay } of played) {
        replay!()
        const made = newWrites()
        if (!withdrawn.has(commit)) for (const write of made) writes.push(commit, ...write)
      }
    })
    return { writes, end }
  }

  try {
    const [first, second] = [trace(entries), trace(kept)]
    if (!sameItems(first.writes, second.writes)) return undefined
    const states = new Map(kept.map((entry) => [entry, (state = applyChange(entry, state).value)]))
    return sameData(state, second.end) ? states : undefined
  } catch {
    return undefined
  }
}
