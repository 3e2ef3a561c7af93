import { merge } from '../../data/merge.js'
import type { Data } from '../../data/records.js'
import { applyChange, type Change } from './change.js'
import {
  containersIn,
  differences,
  graft,
  hasAll,
  hasPartNear,
  hasPath,
  overlap,
  rearrangedLists,
} from './places.js'

/** The state after a change was carried over, and why a part of the change could not be. */
export interface Carried {
  readonly state: Data
  readonly loss?: { readonly cause?: unknown }
}

/**
 * Makes a change to `state`, which is not quite the state that it was first made to.
 *
 * A merge keeps what the action did, random ids and timestamps included. But it cannot know what
 * `likes++` means where the two states differ, and does not see a write of the value that was there
 * already. In those disputed places, a trial run of the action decides.
 *
 * @param tryOn Gives the state that the action would lead to, or throws.
 */
export function carry(
  change: Change & { readonly built?: readonly unknown[] },
  state: Data,
  tryOn: (state: Data) => Data,
): Carried {
  const { before, after } = change
  const disputed = differences(before, state)
  if (!disputed) return { state: after }
  // The list in `setRows([...rows, row])` was built on the old state, which a trial would bring back.
  if (hasPartNear(before, disputed, containersIn(change.built ?? []))) {
    const { value, conflicts } = merge(before, after, state, 'theirs')
    if (!conflicts.length) return { state: value }
    if (!conflicts.some((path) => hasPath(state, path))) return { state: value, loss: {} }
  }
  let again: Data
  try {
    again = tryOn(state)
  } catch (cause) {
    const { value, conflicts } = applyChange(change, state)
    return conflicts.length ? { state, loss: { cause } } : { state: value }
  }
  // Most actions have nothing to do with the dispute, and then the trial has done the merge's work.
  const agrees = !differences(after, again, disputed)
  if (agrees && !overlap(disputed, differences(before, after))) return { state: again }

  const { value: merged, conflicts } = applyChange(change, state)
  if (!differences(again, merged)) return { state: merged }

  const orphans = conflicts.filter(
    (path) => hasPath(after, path) && !hasPath(state, path) && !hasPath(again, path),
  )
  const loss = orphans.length ? {} : undefined
  const kept = loss ? merge(before, after, state, 'theirs').value : merged

  // What differs between two runs on the same state is random, and must stay as it first was.
  const repeated = attempt(() => tryOn(before)) ?? after
  const random = differences(after, repeated)
  again = graft(again, kept, random)
  if (!hasAll(repeated, random) || !hasAll(after, random)) {
    // It makes up ids, so the rows that it added come from the merge.
    return { state: graft(kept, again, disputed, true), loss }
  }
  if (conflicts.length > orphans.length || !differences(after, again, disputed)) {
    return { state: again, loss }
  }
  // The run strays, so it reads what is disputed, as a total does, and its new result is the right
  // one. But in a list whose rows have shifted, it has found another row at the index it was given.
  const shifted = rearrangedLists(before, state, disputed)
  const isMisled = [differences(before, after), differences(state, again)].some((written) =>
    overlap(shifted, written),
  )
  // A throw of a die can come out as it first did, and so pass for a result that was worked out.
  const isSteady = (from: Data, result: Data): boolean =>
    Array.from({ length: 6 }).every(
      () =>
        !differences(
          attempt(() => tryOn(from)),
          result,
          random,
        ),
    )
  const holds = !loss && !isMisled && isSteady(before, after) && isSteady(state, again)
  return { state: holds ? again : kept, loss }
}

function attempt(run: () => Data): Data | undefined {
  try {
    return run()
  } catch {
    return undefined
  }
}
