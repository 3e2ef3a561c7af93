import type { Place } from '../options.js'
import type { Task } from '../queue.js'

// The other writers of a key. Two storage objects may be one storage, so only the key tells who
// they might be. No data passes between them: they take turns, and tell each other to look.

/** How long a turn can hold up others, in milliseconds. Its storage may never answer. */
const LEASE = 500

interface Turn {
  readonly over: Promise<void>
  readonly number: number
  readonly storage: object
}

const lastTurns = /* @__PURE__ */ new Map<string, Turn>()
/** The turns that have begun and not ended, and what is to run when they do. */
const openTurns = /* @__PURE__ */ new Map<string, Set<Set<() => void>>>()
const listeners = /* @__PURE__ */ new Map<string, Set<WeakRef<Peer>>>()
const handovers = /* @__PURE__ */ new WeakMap<object, Map<string, Promise<unknown>>>()
let turnCount = 0

/** One writer among those of its key. */
export class Peer {
  /** Set while it listens. */
  hear: ((removed: boolean) => void) | undefined
  /** A turn from before its time is not waited for, unless it is known to be on the same storage. */
  private readonly firstTurn = turnCount
  private channel: BroadcastChannel | undefined

  private turnName: string | undefined

  /** @param overlapped Runs after a turn that was still open when one of this writer's ended. */
  constructor(
    private readonly place: Place,
    private readonly overlapped: () => void,
  ) {}

  /**
   * Waits until no other writer is between its read and its write, as far as that can be known.
   * @param instant Whether the storage answers at once.
   * @returns A function that ends the turn.
   */
  *takeTurn(instant: boolean): Task<() => void> {
    const { key, storage } = this.place
    // A sync storage never waits for an async one. One that only reads at once keeps its line.
    const name = (this.turnName ??= `duetto:${instant}:${key}`)
    const before = lastTurns.get(name)
    let resolve!: () => void
    let lease: ReturnType<typeof setTimeout> | undefined
    const over = new Promise<void>((done) => (resolve = done))
    const turn = { over, number: turnCount++, storage }
    const end = (): void => {
      clearTimeout(lease)
      if (lastTurns.get(name) === turn) lastTurns.delete(name)
      resolve()
    }
    lastTurns.set(name, turn)
    try {
      if (before && (before.number >= this.firstTurn || before.storage === storage))
        yield before.over
      if (!instant) {
        yield lockTabs(name, over)
        lease = setTimeout(end, LEASE)
      }
      const unlock = storage.lock?.(key)
      const close = this.open(name)
      return () => {
        close()
        end()
        unlock?.()
      }
    } catch (error) {
      end()
      throw error
    }
  }

  /** A turn that is still open when this one closes may save over it, even after the store stops. */
  private open(name: string): () => void {
    const afterwards = new Set<() => void>()
    const all = openTurns.get(name) ?? new Set()
    openTurns.set(name, all.add(afterwards))
    return () => {
      all.delete(afterwards)
      if (!all.size) openTurns.delete(name)
      for (const other of all) other.add(this.overlapped)
      for (const run of afterwards) run()
    }
  }

  /**
   * Hears of others' saves, in this program and, with `acrossTabs`, in other tabs.
   * @returns A function that stops.
   */
  listen(changed: (removed: boolean) => void, acrossTabs: boolean): () => void {
    const { key } = this.place
    // Weak, since a server may make a store for each request and dispose of none.
    const self = new WeakRef(this)
    const all = listeners.get(key) ?? new Set()
    listeners.set(key, all.add(self))
    // A promise calls back in the async context of this writer, not of the one that saved. On a
    // server, a storage may go by that context to find the request and its user.
    const wait = (): void => {
      let removed = false
      void new Promise<void>((resolve) => {
        this.hear = (now) => ((removed ||= now), resolve())
      }).then(() => all.has(self) && (wait(), changed(removed)))
    }
    wait()
    const channel = (this.channel = acrossTabs ? openChannel(key) : undefined)
    channel?.addEventListener('message', ({ data }) => changed(!!data))
    return () => {
      if (all.delete(self) && !all.size) listeners.delete(key)
      channel?.close()
      this.channel = undefined
    }
  }

  /** Tells the others to look. */
  announce(removed: boolean): void {
    const { key, local } = this.place
    const all = listeners.get(key)
    for (const each of all ?? []) {
      const peer = each.deref()
      if (!peer) all!.delete(each)
      else if (peer !== this) peer.hear!(removed)
    }
    const channel = this.channel ?? (local ? undefined : openChannel(key))
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no target
    channel?.postMessage(removed)
    if (channel !== this.channel) channel?.close()
  }

  /** Makes a store that takes this one's place wait for its last save. */
  handOver(save: Promise<void>): void {
    const { storage, key } = this.place
    const byKey = handovers.get(storage) ?? new Map<string, Promise<unknown>>()
    const over: Promise<unknown> = Promise.allSettled([byKey.get(key), save]).then(
      () => byKey.get(key) === over && byKey.delete(key),
    )
    handovers.set(storage, byKey.set(key, over))
  }

  /** The last saves of stopped stores that are still under way. */
  get predecessors(): Promise<unknown> | undefined {
    return handovers.get(this.place.storage)?.get(this.place.key)
  }
}

function openChannel(key: string): BroadcastChannel | undefined {
  if (typeof location === 'undefined' || typeof BroadcastChannel === 'undefined') return undefined
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(`duetto:${key}`)
  // Under a simulated page it is Node's, and would keep the process alive.
  channel.unref?.()
  return channel
}

/** Holds a Web Lock until `over`. Resolves when it is granted, or cannot be had. */
function lockTabs(name: string, over: Promise<void>): Promise<unknown> | undefined {
  if (typeof location === 'undefined' || !globalThis.navigator?.locks) return undefined
  return new Promise((proceed) => {
    const signal = AbortSignal.timeout?.(4 * LEASE)
    navigator.locks.request(name, { signal }, () => (proceed(true), over)).catch(proceed)
  })
}
