import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import type { Commit } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { updateStore, type Host } from '../host.js'
import { carry, type Carried } from '../replay/carry.js'
import { applyChange } from '../replay/change.js'
import { followersOf } from '../replay/followers.js'
import { restore } from '../replay/restore.js'
import type { Entry, Timeline } from '../replay/timeline.js'
import { statesIfUnaffected } from './unaffected.js'

/** With no more actions after a write than this, each is rehearsed by itself. */
const FEW = 3

/** Takes commits out of the past, and keeps all that came after them. It is one action. */
export function withdraw(host: Host, timeline: Timeline, commits: ReadonlySet<Commit>): void {
  const index = commits.size ? timeline.entries.findIndex(({ commit }) => commits.has(commit)) : -1
  if (index < 0) return
  const type = [...host.path, 'withdraw'].join('.')
  const present = timeline.snapshot()

  /** Gives what `run` would make of a state, from a transaction that is rolled back. */
  function rehearse(state: Data, run: () => void): Data {
    let result: Data | undefined
    try {
      const recipe = (root: Data): void => {
        restore(root, present, state)
        run()
        throw (result = snapshotOf(root))
      }
      updateStore(host, recipe, type)
    } catch (error) {
      if (error !== result) throw error
    }
    return result ?? state
  }

  function carryOver(entry: Entry, state: Data): Carried {
    const { replay, commit } = entry
    const carried = replay && carry(entry, state, (from) => rehearse(from, replay))
    // What a load brought stays, whatever it was built on.
    if (carried && !(carried.loss && commit.loaded)) return carried
    return { state: applyChange(entry, state).value }
  }

  /** @param checked Drops each action whose result the model's checks now refuse. */
  function rewrite(checked: boolean): Error[] {
    const losses: Error[] = []
    const start = timeline.entries[index]!.before
    const later = timeline.entries.slice(index)
    const known =
      !checked && later.length - commits.size > FEW
        ? statesIfUnaffected(host, later, commits, rehearse)
        : undefined
    const outcome = timeline.replay(
      index,
      start,
      timeline.rewind(index),
      (entry, from, travelled) => {
        if (commits.has(entry.commit)) return undefined
        const given = travelled ?? known?.get(entry)
        let { state, loss }: Carried = given ? { state: given } : carryOver(entry, from)
        try {
          if (checked) rehearse(state, host.check)
        } catch (cause) {
          state = from
          loss = { cause }
        }
        if (loss) losses.push(lossError(host.name, entry.commit.type, loss))
        return state
      },
    )
    // A hot reload adds keys without a commit.
    const { value } = applyChange(
      { before: timeline.entries.at(-1)!.after, after: present },
      outcome.state,
    )
    // An observer of the withdrawal may call actions, which come after the rewritten past.
    const stop = host.onCommit(() => {
      stop()
      outcome.keep()
      followersOf(host).rewriting = false
    })
    try {
      updateStore(host, (root) => restore(root, present, value), type)
    } finally {
      stop()
    }
    return losses
  }

  const losses = timeline.rewriting(() => {
    try {
      return rewrite(false)
    } catch {
      // Checks can be costly, so each step is checked only once the end has been refused.
      return rewrite(true)
    }
  })
  for (const error of losses) host.report(error, 'optimistic')
}

function lossError(model: string, type: string, loss: { cause?: unknown }): Error {
  const why =
    'cause' in loss
      ? `it fails without that write (${String(loss.cause)})`
      : 'what it edited is gone'
  return new DuettoError(
    model,
    `An optimistic write was withdrawn, and an edit by "${type}" was lost with it: ${why}. Allow such edits only once the write is confirmed.`,
    loss,
  )
}
