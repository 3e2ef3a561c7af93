import { sameData } from '../../data/equality.js'
import { isPromise } from '../../data/kinds.js'
import { batch } from '../../store/store.js'
import type { Host } from '../host.js'
import { decode, findNewer, type Saved } from './format.js'
import { savedError, type PersistOptions, type Place } from './options.js'
import { inBrowser } from './page.js'
import type { Task } from './queue.js'
import type { Replica } from './replica.js'
import { SideTexts } from './side-texts.js'
import { covers, timeOf } from './writers/stamp.js'

/** A writer that lacks the base of a crossed save waits for one that has it: how often, how long. */
const WAITS = 8
const WAIT = 50

const NOTHING: Saved = { state: {}, migrated: false }

/** The reading half of keeping a model and a key in step. Its tasks must run one at a time. */
export class Reader {
  readonly sideTexts: SideTexts
  /** What the storage held when it was last read or written, unless that went without a word. */
  text: string | null | undefined = null
  /** The text of a write that is not known to have landed. */
  attempted: string | undefined
  /** Why nothing may be written. */
  blocked: Error | undefined
  /** Whether the first read worked. If not, the state may lack what is saved, for good. */
  hasRead = false
  /** Whether the storage answers at once. */
  instant = false
  /** Whether the last text had a stamp, which its writer relies on to be passed along. */
  stamped = false
  /** A reload would not give the agreed state, as with a `state` option. Only a flush minds. */
  incomplete = false
  /** Set while the text is about to be removed, and must not come back into the state. */
  paused = false
  /** Whether a read has ever differed from the first. A stand-in storage may keep nothing. */
  proven = false
  /** Whether another writer has said that it removed the text. */
  removalHeard = false
  private firstText: string | null = null

  constructor(
    private readonly host: Host,
    private readonly options: PersistOptions,
    private readonly place: Place,
    private readonly replica: Replica,
  ) {
    this.sideTexts = new SideTexts(place, host.name)
  }

  /** The first read. Calls `done` however it ends, in the same notification as the new state. */
  *load(done: () => void): Task {
    const { replica, sideTexts } = this
    const { target } = replica
    const problems: unknown[] = []
    const readAt = Date.now()
    try {
      this.text = this.firstText = yield* this.read()
      this.hasRead = true
    } catch (cause) {
      problems.push(cause)
      this.block(`could not be read (${String(cause)}), so it is not saved over. Reload`, cause)
    }
    let saved: Saved | undefined
    let damage = this.attempt(problems, () => {
      if (this.firstText !== null) saved = decode(this.firstText, this.options)
    })
    const sides = new Map<string, string | undefined>()
    const keys = (saved?.damaged ?? []).map((number) => sideTexts.copyKey(number))
    if (!this.instant && !this.blocked && inBrowser()) keys.push(sideTexts.unsavedKey)
    for (const key of keys) sides.set(key, yield* sideTexts.read(key))
    sideTexts.tabCopy.adopt(saved?.secret)
    const inTab = sides.has(sideTexts.unsavedKey) ? yield* sideTexts.readTabCopy() : undefined

    notifyOnce(problems, () => {
      let loaded: Saved = NOTHING
      damage ??= this.attempt(problems, () => {
        if (!saved) return
        replica.agreed = target.load(saved.state, problems, this.paused)
        loaded = saved
      })
      replica.reset(replica.agreed, loaded.stamp, readAt)
      replica.outdated = loaded.migrated
      this.accepted(loaded)
      // An earlier release may have failed to migrate this very text.
      if (loaded.migrated && !loaded.damaged) sideTexts.spend(sideTexts.copyKey(1), this.firstText!)
      this.incomplete = !sameData(replica.agreed, target.complete(loaded.state, true))
      target.endLoad()
      if (!damage && !this.paused) {
        for (const [key, text] of sides) this.recover(key, text, inTab)
      }
      done()
    })
    yield* this.reportAll(problems, damage, true)
  }

  /**
   * Takes in what others have saved.
   * @param ifCrossed Only if their save lacks one of this writer's.
   */
  *refresh(ifCrossed = false): Task {
    let first: string | null = null
    for (let waits = 0; this.hasRead; waits++) {
      const readAt = Date.now()
      const text = yield* this.reporting(this.read())
      this.proven ||= text !== this.firstText
      if (this.paused || !this.proven || text === this.text) return
      if (text === this.attempted) return this.landed(text)
      if (ifCrossed && !this.crosses(text)) return
      if (text === null && !this.followsRemoval()) return this.cleared(false)
      // The guess is made with the text that is nearest to the base. From there on, the base is known.
      if (!waits) first = text
      if (waits === WAITS) yield* this.take(first, readAt, false)
      if (yield* this.take(text, readAt, !this.instant && waits < WAITS)) return
      yield new Promise((resolve) => setTimeout(resolve, WAIT))
    }
  }

  /** Takes in a save that was heard of, if it was saved over before it could be read. */
  *rescue(text: string): Task {
    const { replica } = this
    if (text === this.text || !this.stamped || this.blocked || this.paused) return
    const saved = this.peek(text)
    const { history } = replica
    if (!saved?.stamp || timeOf(saved.stamp) < history.since || covers(history.stamp, saved.stamp))
      return
    const { agreed, outdated } = replica
    const problems: unknown[] = []
    notifyOnce(problems, () => replica.take(saved, 0, false))
    replica.outdated = outdated || !sameData(agreed, replica.agreed)
    yield* this.reportAll(problems, undefined, false)
  }

  /** This writer's own text is in the storage. */
  landed(text: string): void {
    this.text = text
    this.attempted = this.replica.confirmed = undefined
    this.incomplete = this.replica.outdated = this.removalHeard = false
  }

  /** The text is gone, and the state stays. If it was not by this writer, word of it may yet come. */
  cleared(byThis: boolean): void {
    this.text = byThis ? null : undefined
    this.blocked = this.attempted = undefined
    this.incomplete = this.stamped = this.removalHeard = false
    this.hasRead = true
  }

  *reporting<Result>(task: Task<Result>): Task<Result> {
    try {
      return yield* task
    } catch (error) {
      this.report(error)
      throw error
    }
  }

  readonly report = (error: unknown): void => this.host.report(error, 'storage')

  error(problemAndFix: string, cause?: unknown): Error {
    return savedError(this.host.name, this.place.key, problemAndFix, cause)
  }

  private *read(): Task<string | null> {
    const answer = this.place.storage.getItem(this.place.key)
    if (!this.hasRead) this.instant = !isPromise(answer)
    const text = (yield answer) ?? null
    if (text === null || typeof text === 'string') return text
    throw this.error(`came from getItem as ${typeof text}. Return a string, or null`)
  }

  /** Returns false if it would rather wait. */
  private *take(text: string | null, readAt: number, patient: boolean): Task<boolean> {
    const previous = this.text
    const problems: unknown[] = []
    let damage: Damage | undefined
    let taken = true
    this.text = text
    this.removalHeard &&= text !== null
    this.blocked = undefined
    this.incomplete = true
    notifyOnce(problems, () => {
      damage = this.attempt(problems, () => {
        const saved = text === null ? NOTHING : decode(text, this.options)
        taken = this.replica.take(saved, readAt, patient)
        this.incomplete = false
        if (taken) this.accepted(saved)
        else this.text = previous
      })
    })
    yield* this.reportAll(problems, damage, false)
    return taken
  }

  private accepted({ stamp, damaged, secret }: Saved): void {
    this.sideTexts.tabCopy.adopt(secret)
    this.stamped = !!stamp
    this.attempted = undefined
    this.sideTexts.adopt(damaged)
  }

  /** A sign-out is followed. A text that only expired or was swept away takes no state with it. */
  private followsRemoval(): boolean {
    return this.options.sync ?? (this.place.local || this.removalHeard)
  }

  private crosses(text: string | null): boolean {
    const stamp = this.peek(text)?.stamp
    return !!stamp && !covers(stamp, this.replica.history.stamp)
  }

  private peek(text: string | null | undefined): Saved | undefined {
    try {
      return text ? decode(text, this.options) : undefined
    } catch {
      return undefined
    }
  }

  /** Merges a side text into the state. One that still cannot be loaded stays where it is. */
  private recover(key: string, text: string | undefined, inTab: string | undefined): void {
    const { replica, sideTexts } = this
    // A storage of one text gives it for any key.
    if (text === this.text) text = undefined
    let saved = this.peek(text)
    const copy = key === sideTexts.unsavedKey ? this.peek(inTab) : undefined
    if (copy && !(saved?.stamp && timeOf(saved.stamp) > timeOf(copy.stamp!))) saved = copy
    if (!saved) return
    try {
      replica.bringBack(saved)
      sideTexts.adopt([...sideTexts.missing, ...(saved.damaged ?? [])])
      sideTexts.spend(key, text)
    } catch {
      // Its fault was reported when the copy was made.
    }
  }

  /** Runs code that uses the present text. Returns the damage, if that is why it failed. */
  private attempt(problems: unknown[], use: () => void): Damage | undefined {
    try {
      use()
    } catch (cause) {
      const text = this.text ?? null
      const newer = text !== null && findNewer(text, this.options)
      if (text !== null && !newer) return { text, cause }
      if (newer)
        this.block(`has the newer ${newer}, so it is not loaded or saved over. Update the app`)
      problems.push(newer ? this.blocked : cause)
    }
    return undefined
  }

  private block(problemAndFix: string, cause?: unknown): void {
    this.blocked = this.error(`${problemAndFix}, or give it up with clearSaved()`, cause)
  }

  /** @param missing Whether the state goes without the damaged text's data. */
  private *reportAll(problems: unknown[], damage: Damage | undefined, missing: boolean): Task {
    problems.forEach(this.report)
    if (!damage) return
    const { text, cause } = damage
    let copy = this.sideTexts.copyKey(1)
    missing ||= this.sideTexts.missing.length > 0
    this.sideTexts.setDamaged(text, missing)
    try {
      copy = (yield* this.reporting(this.sideTexts.keepDamaged()))!
    } finally {
      const reason = cause instanceof Error ? cause.message : String(cause)
      const fix = missing
        ? 'mend it or the app, and the next start takes it in'
        : 'mend it and put it back'
      this.report(
        this.error(
          `could not be loaded (${reason}). Its text is kept under "${copy}": ${fix}`,
          cause,
        ),
      )
    }
  }
}

/** A text that cannot be loaded, and why. */
interface Damage {
  readonly text: string
  readonly cause: unknown
}

/** A plain signal effect throws at the writer, and here there is no caller to hear it. */
function notifyOnce(problems: unknown[], run: () => void): void {
  try {
    batch(run)
  } catch (error) {
    problems.push(error)
  }
}
