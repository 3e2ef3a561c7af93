import { sameData } from '../../data/equality.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { batch } from '../../store/store.js'
import { restore, type Host } from '../host.js'
import { decode, encode, findNewer, type Saved } from './format.js'
import type { Journal } from '../replay/journal.js'
import { mergeChanges } from './merge.js'
import type { PersistOptions, PersistStorage } from './options.js'
import { announce } from './page.js'
import { isPromise, type Task } from './queue.js'
import type { Selection } from './selection.js'

/** Where a model is saved, and how other tabs come into it. */
export interface Place {
  readonly key: string
  readonly storage: PersistStorage
  /** Whether to follow what other tabs save. */
  readonly sync: boolean
  /** Whether tabs must tell each other, because the storage has no event. */
  readonly useChannel: boolean
}

/** Keeps one model and one key of a storage in step. Its tasks must run one at a time. */
export class Saver {
  /** What the storage held when it was last read or written. */
  private text: string | null = null
  /** Why nothing may be written. */
  private blocked: Error | undefined
  /** Damaged text, until a copy of it is safe. */
  private damaged: string | undefined
  /** Whether the first read worked. If not, the state may lack what is saved, for good. */
  private hasRead = false
  /** Whether the storage answers at once, so that a look before each write costs no time. */
  private instant = false
  /** The storage needs a write even if the state has not changed. */
  private outdated = false
  /** A reload would not give `agreed`, as with a `state` option. Only a flush minds. */
  private incomplete = false

  /** @param agreed The state as of the last load or save. What differs from it is unsaved. */
  constructor(
    private readonly host: Host,
    private readonly options: PersistOptions,
    private readonly selection: Selection,
    readonly place: Place,
    private agreed: Data,
  ) {}

  get unsaved(): boolean {
    return this.outdated || !sameData(this.agreed, this.selection.of())
  }

  /** The first read. Calls `done` however it ends, in the same notification as the new state. */
  *load(journal: Journal, done: () => void): Task {
    const problems: unknown[] = []
    try {
      this.text = yield* this.read()
      this.hasRead = true
    } catch (cause) {
      problems.push(cause)
      this.block(`could not be read (${String(cause)}), so it is not saved over. Reload`, cause)
    }
    notifyOnce(problems, () => {
      let found: Data = {}
      this.accept(problems, (saved) => {
        const { selection } = this
        const recipe = (draft: Data): void =>
          selection.write(draft, selection.overlay(snapshotOf(draft), saved.state), assign)
        const loaded = (): void => void (this.agreed = selection.of())
        problems.push(...journal.insertLoad(this.host, recipe, loaded))
        this.outdated = saved.migrated
        found = saved.state
      })
      this.incomplete = !sameData(this.agreed, this.selection.overlay(this.host.defaults(), found))
      done()
    })
    yield* this.reportAndKeep(problems)
  }

  /** Takes in what another tab has saved, and keeps this tab's unsaved changes. */
  *follow(): Task {
    if (!this.hasRead) return
    const text = yield* this.reporting(this.read())
    if (text === this.text) return
    this.text = text
    this.blocked = undefined

    const { host, selection } = this
    const take = ({ state }: { state: Data }): void => {
      const theirs = selection.overlay(host.defaults(), state)
      const mine = selection.of()
      const clean = sameData(this.agreed, mine)
      const next = clean ? theirs : mergeChanges(this.agreed, mine, theirs)
      host.load((draft) => selection.write(draft, next, restore))
      this.agreed = clean ? selection.of() : theirs
      this.outdated = this.incomplete = false
    }
    const problems: unknown[] = []
    notifyOnce(problems, () => {
      this.incomplete = true
      this.accept(problems, take, text === null ? { state: {}, migrated: false } : undefined)
    })
    yield* this.reportAndKeep(problems)
  }

  /** Writes what is unsaved. Throws if it is still unsaved afterwards. */
  *save(flushing: boolean): Task {
    const isDue = (): boolean => this.unsaved || (flushing && this.incomplete && !this.blocked)
    if (!isDue()) return
    if (this.instant) yield* this.place.sync ? this.follow() : this.lookForNewer()
    if (!isDue()) return
    if (this.blocked) throw this.blocked
    yield* this.reporting(this.write())
  }

  /** Removes the saved text. `givenUp` tells which state is not to be saved again, if any. */
  *clear(givenUp: () => Data | undefined): Task {
    const state = givenUp()
    yield* this.reporting(this.remove())
    this.text = null
    this.blocked = undefined
    this.hasRead = true
    this.incomplete = false
    this.agreed = state ?? this.agreed
    this.outdated = !state
  }

  private *read(): Task<string | null> {
    const answer = this.place.storage.getItem(this.place.key)
    this.instant = !isPromise(answer)
    const text = (yield answer) ?? null
    if (text === null || typeof text === 'string') return text
    throw this.error(`came from getItem as ${typeof text}. Return a string, or null`)
  }

  private *write(): Task {
    const { storage, key } = this.place
    yield* this.keepDamaged()
    const state = this.selection.of()
    const text = this.encode(state)
    // A write that fails may have landed all the same.
    this.outdated = true
    yield storage.setItem(key, text)
    this.text = text
    this.agreed = state
    this.outdated = this.incomplete = false
    if (this.place.useChannel) announce(key)
  }

  private *remove(): Task {
    yield this.place.storage.removeItem(this.place.key)
    if (this.place.useChannel) announce(this.place.key)
  }

  private encode(state: Data): string {
    try {
      return encode(state, this.options, this.place.storage.indent)
    } catch (cause) {
      throw this.error(`was not updated (${String(cause)}). List that key under omit`, cause)
    }
  }

  /** Hands the state in `this.text` to `use`, or else adds to `problems` why not. */
  private accept(problems: unknown[], use: (saved: Saved) => void, instead?: Saved): void {
    const { text } = this
    if (text !== null && this.blockIfNewer(text)) return void problems.push(this.blocked)
    try {
      const saved = text === null ? instead : decode(text, this.options)
      if (saved) use(saved)
    } catch (cause) {
      if (text === null) return void problems.push(cause)
      this.damaged = text
      const reason = cause instanceof Error ? cause.message : String(cause)
      const fix = `Its text is kept under "${this.place.key}.damaged": mend it and put it back`
      problems.push(this.error(`could not be loaded (${reason}). ${fix}`, cause))
    }
  }

  private *lookForNewer(): Task {
    if (this.blocked) return
    const text = yield* this.reporting(this.read())
    if (text !== null && text !== this.text && this.blockIfNewer(text)) this.report(this.blocked)
  }

  private blockIfNewer(text: string): boolean {
    const newer = findNewer(text, this.options)
    if (newer)
      this.block(`has the newer ${newer}, so it is not loaded or saved over. Update the app`)
    return !!newer
  }

  private block(problemAndFix: string, cause?: unknown): void {
    this.blocked = this.error(`${problemAndFix}, or give it up with clearSaved()`, cause)
  }

  private *reportAndKeep(problems: unknown[]): Task {
    for (const problem of problems) this.report(problem)
    yield* this.reporting(this.keepDamaged())
  }

  private *keepDamaged(): Task {
    if (this.damaged === undefined) return
    yield this.place.storage.setItem(`${this.place.key}.damaged`, this.damaged)
    this.damaged = undefined
  }

  private *reporting<Result>(task: Task<Result>): Task<Result> {
    try {
      return yield* task
    } catch (error) {
      this.report(error)
      throw error
    }
  }

  private report(error: unknown): void {
    this.host.report(error, 'storage')
  }

  private error(problemAndFix: string, cause?: unknown): Error {
    const message = `The saved state "${this.place.key}" ${problemAndFix}.`
    return new DuettoError(this.host.name, message, cause === undefined ? undefined : { cause })
  }
}

/** A plain signal effect throws at the writer, and here there is no caller to hear it. */
function notifyOnce(problems: unknown[], run: () => void): void {
  try {
    batch(run)
  } catch (error) {
    problems.push(error)
  }
}

function assign(draft: Data, _present: Data, next: Data): void {
  Object.assign(draft, next)
}
