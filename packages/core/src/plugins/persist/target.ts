import { merge } from '../../data/merge.js'
import { filterKeys, type Data } from '../../data/records.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import type { Host } from '../host.js'
import { restore } from '../replay/restore.js'
import { joinJournal, type Journal } from '../replay/journal.js'
import { loadMerged } from '../replay/timeline.js'
import type { Selection } from './selection.js'

/** The state that belongs to one key: the model's at first, and a copy once the key has changed. */
export class Target {
  /** Saved keys that this model does not look after. Another that shares the key may. */
  private foreign: Data = {}
  private left: Data | undefined
  private readonly journal: Journal

  /** @param start The model's state before any action. */
  constructor(
    private readonly host: Host,
    private readonly selection: Selection,
    private readonly start: Data,
  ) {
    this.journal = joinJournal(host)
  }

  get initial(): Data {
    return this.selection.of(this.start)
  }

  read(): Data {
    return { ...(this.left ?? this.selection.of()), ...this.foreign }
  }

  /**
   * What a saved state stands for, once the keys that it lacks have their defaults.
   * @param loaded Whether it went through `load`, which drops some keys.
   */
  complete(saved: Data, loaded = false): Data {
    const foreign = loaded ? this.foreign : this.unselected(saved)
    return { ...this.selection.overlay(this.host.defaults(), saved), ...foreign }
  }

  /**
   * Puts the first saved state under the actions that have run so far. Throws if it is refused.
   * @param givenUp Whether its text is about to be removed.
   * @returns The state without those actions.
   */
  load(saved: Data, problems: unknown[], givenUp: boolean): Data {
    const { host, selection, initial } = this
    let loaded!: Data
    if (this.left) {
      loaded = selection.overlay(initial, saved)
      // A merge cannot tell a reset from no change, and would bring back what was signed out of.
      if (!givenUp) this.left = merge(initial, this.left, loaded).value
    } else {
      const recipe = (draft: Data): void =>
        selection.write(draft, selection.overlay(snapshotOf(draft), saved), assign)
      problems.push(...this.journal.insertLoad(host, recipe, () => (loaded = selection.of())))
    }
    // A key of the model's own that is no longer selected must not linger in the storage.
    this.foreign = filterKeys(this.unselected(saved), (key) => !selection.excludes(key))
    return { ...loaded, ...this.foreign }
  }

  /** Throws if the state is refused. */
  write(next: Data): void {
    const { host, selection } = this
    const selected = selection.of(next)
    if (this.left) this.left = selected
    else loadMerged(host, (draft) => selection.write(draft, selected, restore))
    this.foreign = this.unselected(next)
  }

  /** No first load is to come any more. */
  endLoad(): void {
    this.journal.leave()
  }

  /** Drops what was only passed along from one save to the next. */
  forget(): void {
    this.foreign = {}
  }

  /** Lets go of the model, which goes on under another key. */
  detach(): void {
    this.left ??= this.selection.of()
    this.endLoad()
  }

  private unselected(state: Data): Data {
    const selected = this.selection.of(state)
    return filterKeys(state, (key) => !Object.hasOwn(selected, key))
  }
}

function assign(draft: Data, _present: Data, next: Data): void {
  Object.assign(draft, next)
}
