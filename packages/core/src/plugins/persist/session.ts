import type { Data } from '../../data/records.js'
import type { Host } from '../host.js'
import type { PersistOptions, Place } from './options.js'
import { inBrowser, watchPage } from './page.js'
import { Peer } from './writers/peers.js'
import { Queue, type Task } from './queue.js'
import { Reader } from './reader.js'
import { Replica } from './replica.js'
import { Saver } from './saver.js'
import type { Target } from './target.js'
import { Throttle } from './throttle.js'

/** When to look whether a save was crossed by a process that cannot say so, in milliseconds. */
const LOOKS = [100, 1000]
/** How long other tabs must be quiet before a crossed save is made again, in milliseconds. */
const QUIET = 20

/** Decides when one model loads and saves under one key. `Reader` and `Saver` know how. */
export class Session {
  private readonly queue = new Queue()
  private readonly throttle = new Throttle(() => this.saveSoon())
  private readonly peer: Peer
  private readonly replica: Replica
  private readonly reader: Reader
  private readonly saver: Saver
  /** The kinds of task that wait in the queue. One more of a kind would add nothing. */
  private readonly waiting = new Map<string, Promise<void>>()
  private timers: ReturnType<typeof setTimeout>[] = []
  private loaded = false
  private running = false

  /** @param actionCount How many actions the store has run. */
  constructor(
    private readonly host: Host,
    private readonly options: PersistOptions,
    readonly place: Place,
    private readonly target: Target,
    private readonly actionCount: () => number,
  ) {
    this.peer = new Peer(place, () => this.running || this.follow())
    this.replica = new Replica(target)
    this.reader = new Reader(host, options, place, this.replica)
    this.saver = new Saver(host, options, place, this.replica, this.reader, this.peer)
  }

  /** Calls `done` however the load ends. */
  load(done: () => void): void {
    const loading = this.queue.add(this.loadTask(done))
    if (this.queue.busy) this.host.waitFor(loading)
  }

  /** The state has changed. */
  changed(): void {
    if (this.loaded) this.throttle.request()
  }

  flush(): Promise<void> {
    this.throttle.cancel()
    return this.queue.add(this.saveTask(true))
  }

  clear(): Promise<void> {
    const { target } = this
    this.throttle.cancel()
    this.waiting.clear()
    target.forget()
    // Until the load is over there is no state to go by, only whether actions came later.
    const known = this.loaded ? target.read() : undefined
    const before = this.actionCount()
    const givenUp = (): Data | undefined =>
      known ?? (this.actionCount() > before ? undefined : target.read())
    return this.queue.add(this.saver.clear(givenUp))
  }

  /** Follows the page and other writers. Returns a function that stops, and saves. */
  start(catchUp: boolean): () => void {
    const { place, reader, throttle, peer } = this
    const follow = (text?: string | null): void => void this.follow(text)
    this.running = true
    if (catchUp) follow()
    const events = {
      hidden: () => this.saveNow(),
      leaving: (leaving: boolean) => (throttle.urgent = leaving),
      changed: follow,
    }
    const unwatch = watchPage(place.key, place.storage, events, !reader.instant)
    const unlisten = peer.listen((removed) => {
      reader.removalHeard ||= removed
      this.host.waitFor(this.follow())
    }, !place.local)
    return () => {
      this.running = false
      this.timers.forEach(clearTimeout)
      unwatch()
      unlisten()
      const last = this.saveSoon()
      if (this.queue.busy && this.actionCount()) peer.handOver(last)
    }
  }

  /** Saves what is unsaved. */
  saveSoon(): Promise<void> {
    this.throttle.cancel()
    if (this.throttle.urgent && inBrowser()) {
      this.saver.saveAside()
      this.saver.leave()
    }
    return this.once('save', () => this.saveTask(false))
  }

  private saveNow(): void {
    if (inBrowser()) this.saver.saveAside()
    void this.saveSoon()
  }

  private follow(text?: string | null): Promise<void> {
    if (text) return this.queue.add(this.followTask(text))
    return this.once('follow', () => this.followTask())
  }

  private once(kind: string, create: () => Task): Promise<void> {
    const { waiting, queue } = this
    if (!queue.busy) return queue.add(create())
    function* task(): Task {
      waiting.delete(kind)
      yield* create()
    }
    if (!waiting.has(kind)) waiting.set(kind, queue.add(task()))
    return waiting.get(kind)!
  }

  private *loadTask(done: () => void): Task {
    yield this.peer.predecessors
    yield* this.reader.load(() => {
      this.loaded = true
      done()
      if (this.replica.unsaved) this.changed()
    })
  }

  private *followTask(heard?: string): Task {
    const { reader, replica } = this
    const apart = this.options.sync === false || !this.running
    yield* reader.refresh(apart)
    if (heard && !apart) yield* reader.rescue(heard)
    if (!replica.outdated) return
    if (!reader.instant || !this.running) return this.changed()
    // Tabs hear of each other late. If each answered every save at once, they would never catch up.
    this.later([QUIET * (1 + Math.random())], () => void this.saveSoon())
  }

  private *saveTask(flushing: boolean): Task {
    const { text } = this.reader
    try {
      yield* this.saver.save(flushing)
    } finally {
      if (this.running && !this.reader.instant && this.reader.text !== text)
        this.later(LOOKS, () => this.follow())
    }
  }

  /** Sets timers, in place of those that are waiting. */
  private later(delays: number[], run: () => void): void {
    this.timers.forEach(clearTimeout)
    this.timers = delays.map((delay) => setTimeout(run, delay))
    // A program that is done stays only for the first.
    for (const timer of this.timers.slice(1)) (timer as { unref?(): void }).unref?.()
  }
}
