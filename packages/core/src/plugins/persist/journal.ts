import { copyData } from '../../data/copy.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import type { Commit } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { batch } from '../../store/store.js'
import { isWithin, type Host } from '../host.js'
import { isMount } from './selection.js'

type Path = readonly string[]

interface Entry {
  readonly commit: Commit
  /** The arguments as they were, since the caller may go on to change them. */
  readonly args: unknown[]
  /** Where the model whose action it was is mounted. It wrote nothing outside. */
  readonly path: Path
}

const journals = /* @__PURE__ */ new WeakMap<object, Journal>()

/** The journal of a plug-in's store. It records from now until the plug-in has called `leave`. */
export function joinJournal(host: Host): Journal {
  const journal = journals.get(host.store) ?? new Journal(host)
  journals.set(host.store, journal)
  journal.loading++
  return journal
}

/**
 * The actions that ran while saved state was on its way. One action can touch several mounted
 * models that load at different times, so a store has one journal for all of them.
 */
export class Journal {
  /** How many loads are still to come. */
  loading = 0
  private readonly entries: Entry[] = []
  /** The state that the entries started from, with every load so far in it. */
  private base: Data
  private replaying = false
  private readonly stop: () => void

  constructor({ store, onCommit }: Host) {
    this.base = store.snapshot() as Data
    this.stop = onCommit((commit) => {
      if (this.replaying && commit.loaded) return
      const args = commit.args.map((arg) => snapshotOf(copyData(arg)))
      this.entries.push({ commit, args, path: pathOf(commit.type, store.actions) })
    })
  }

  leave({ store }: Host): void {
    if (--this.loading) return
    this.stop()
    this.entries.length = 0
    this.base = {}
    journals.delete(store)
  }

  /**
   * Loads state as if it had been there before the recorded actions. If the load is refused, this
   * throws and nothing has changed.
   * @param loaded Runs between the load and the first replay.
   * @returns An error for each action that had to be dropped.
   */
  insertLoad(host: Host, recipe: (draft: Data) => void, loaded: () => void): Error[] {
    // Actions of unrelated mounted models cannot have seen this state, so they are left alone.
    const scope = this.entries.reduce<Path>(
      (widest, { path }) => (isWithin(widest, path) ? path : widest),
      host.path,
    )
    const entries = this.entries.filter(({ path }) => isWithin(path, scope))
    return batch(() => {
      this.replaying = true
      try {
        host.load((draft, root) => {
          if (entries.length) rewind(at(root as Data, scope), at(this.base, scope))
          recipe(draft)
        })
        this.base = replaceAt(this.base, scope, at(host.store.snapshot() as Data, scope))
        loaded()
        return entries.flatMap((entry) => this.replay(entry, host.name))
      } finally {
        this.replaying = false
      }
    })
  }

  private replay(entry: Entry, model: string): Error[] {
    const { commit, args } = entry
    try {
      Object.assign(commit.args, copyData(args))
      commit.replay()
      return []
    } catch (cause) {
      this.entries.splice(this.entries.indexOf(entry), 1)
      const message = `"${commit.type}" ran before saved state had loaded, and was dropped because it fails on that state (${String(cause)}). Wait for state.hydrated before calling it.`
      return [new DuettoError(model, message, { cause })]
    }
  }
}

function pathOf(type: string, actions: object): Path {
  const key = Object.keys(actions).find((name) => type.startsWith(`${name}.`))
  if (key === undefined || !isMount(actions, key)) return []
  return [key, ...pathOf(type.slice(key.length + 1), (actions as Data)[key] as object)]
}

function at(data: Data, path: Path): Data {
  return path.reduce((outer, key) => outer[key] as Data, data)
}

function replaceAt(data: Data, [key, ...rest]: Path, value: Data): Data {
  return key === undefined ? value : { ...data, [key]: replaceAt(data[key] as Data, rest, value) }
}

function rewind(draft: Data, base: Data): void {
  for (const key of Object.keys(draft)) if (!Object.hasOwn(base, key)) delete draft[key]
  Object.assign(draft, base)
}
