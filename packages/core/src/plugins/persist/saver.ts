import { sameData } from '../../data/equality.js'
import { isPromise } from '../../data/kinds.js'
import type { Data } from '../../data/records.js'
import type { Host } from '../host.js'
import { Encoder, type Encoded } from './encoder.js'
import type { PersistOptions, Place } from './options.js'
import { inBrowser } from './page.js'
import type { Peer } from './writers/peers.js'
import type { Task } from './queue.js'
import type { Reader } from './reader.js'
import type { Replica } from './replica.js'

/** How often a save is made again when other writers keep crossing it. */
const ATTEMPTS = 20

/** The writing half of keeping a model and a key in step. Its tasks must run one at a time. */
export class Saver {
  private readonly encoder: Encoder
  /** How many calls of `clear` have not finished. Until then, nothing is written. */
  private clearing = 0
  /** What `saveAside` last wrote. */
  private aside: Encoded | undefined

  constructor(
    host: Host,
    private readonly options: PersistOptions,
    private readonly place: Place,
    private readonly replica: Replica,
    private readonly reader: Reader,
    private readonly peer: Peer,
  ) {
    this.encoder = new Encoder(host, options, place)
  }

  /** Reads, merges and writes. Throws if something is still unsaved afterwards. */
  *save(flushing: boolean): Task {
    const { reader, replica } = this
    const isDue = (): boolean =>
      !this.clearing && (replica.unsaved || (flushing && reader.incomplete && !reader.blocked))
    if (flushing && !this.clearing && !isDue()) yield* reader.refresh()

    for (let attempt = 1; isDue(); attempt++) {
      if (!reader.hasRead) throw reader.blocked
      const endTurn = yield* reader.reporting(this.peer.takeTurn(reader.instant))
      let refusal: Error | undefined
      try {
        yield* reader.refresh()
        if (!isDue()) return
        if (reader.blocked) throw reader.blocked
        refusal = yield* reader.reporting(this.write(flushing && reader.incomplete))
      } finally {
        endTurn()
      }
      // No storage can write on condition, so only a read tells whether another save crossed this.
      if ((flushing && !reader.instant) || !reader.proven) yield* reader.refresh()
      if (refusal) throw refusal
      if (!replica.outdated) return
      if (attempt === ATTEMPTS)
        throw reader.error('keeps being saved over by another writer. Try again')
    }
  }

  /**
   * Writes the unsaved changes under a key of their own, for the next load. A page that is closing
   * has no time to read first, and a blind write to the real key could destroy what is there.
   */
  saveAside(): void {
    const { reader, replica } = this
    if (reader.instant || reader.blocked || this.clearing) return
    const { agreed, confirmed, history } = replica
    const state = replica.target.read()
    if ((this.aside || !confirmed) && sameData(this.aside?.state ?? agreed, state)) return
    const origin = {
      saved: confirmed ?? agreed,
      sent: confirmed && agreed,
      seen: history.stamp,
      stamped: reader.stamped,
    }
    const { text } = this.encoder.encode(state, agreed, { stamp: history.next(), origin })
    this.aside = { text, state }
    // If the page lives on, a later stamp must show that this text is out of date.
    replica.outdated = true
    reader.sideTexts.setUnsaved(text).catch(reader.report)
  }

  /** The page goes now, after a last `saveAside`. */
  leave(): void {
    if (!this.clearing) this.reader.sideTexts.tabCopy.leave()
  }

  /**
   * Drops the waiting writes now, and returns the task that removes every text.
   * @param givenUp Tells which state is not to be saved again, if any.
   */
  clear(givenUp: () => Data | undefined): Task {
    this.clearing++
    this.reader.paused = true
    return this.reader.reporting(this.remove(givenUp))
  }

  private *remove(givenUp: () => Data | undefined): Task {
    const { reader, replica, place } = this
    let endTurn: (() => void) | undefined
    try {
      replica.target.forget()
      const state = givenUp()
      // A lock would make the directory of a file that was never saved.
      if (!place.storage.lock || reader.text !== null)
        endTurn = yield* this.peer.takeTurn(reader.instant)
      yield place.storage.removeItem(place.key)
      reader.cleared(true)
      replica.reset(replica.target.complete({}), undefined, Date.now())
      if (state) replica.agreed = state
      replica.outdated = !state
      this.aside = undefined
      this.peer.announce(true)
      yield* reader.sideTexts.removeAll()
    } finally {
      endTurn?.()
      reader.paused = --this.clearing > 0
    }
  }

  /** Returns why a part of the state was left out, if one was. */
  private *write(forced: boolean): Task<Error | undefined> {
    const { reader, replica, place } = this
    const { sideTexts } = reader
    yield* sideTexts.keepDamaged()
    if (this.clearing) return undefined
    const stamp = this.needsStamp() ? replica.history.next() : undefined
    const damaged = sideTexts.missing.length ? sideTexts.missing : undefined
    const secret = !reader.instant && inBrowser() ? sideTexts.tabCopy.nextSecret() : undefined
    const { aside } = this
    const { text, state, refusal } = this.encoder.encode(replica.target.read(), replica.agreed, {
      stamp,
      damaged,
      secret,
    })
    if (refusal && !forced && !replica.outdated && sameData(state, replica.agreed)) return refusal

    // A write that fails may have landed all the same.
    if (stamp) replica.history.add({ stamp, state })
    replica.confirmed ??= replica.agreed
    replica.agreed = state
    replica.outdated = true
    reader.attempted = text
    const answer = place.storage.setItem(place.key, text)
    if (isPromise(answer)) reader.instant = false
    yield answer
    reader.stamped = !!stamp
    sideTexts.tabCopy.adopt(secret)
    reader.landed(text)
    this.peer.announce(false)
    if (this.aside !== aside) {
      replica.outdated = true
    } else {
      if (aside) sideTexts.spend(sideTexts.unsavedKey, aside.text)
      this.aside = undefined
      yield* sideTexts.removeSpent()
    }
    return refusal
  }

  /** Where nothing can come between a read and a write, saves never cross, and the text stays plain. */
  private needsStamp(): boolean {
    const { reader, place, options } = this
    if (!reader.instant || reader.stamped) return true
    return !place.storage.lock && (place.local || options.sync === true)
  }
}
