import { Branch } from 'duetto/adapter'
import {
  startTransition,
  useCallback,
  useInsertionEffect,
  useState,
  useSyncExternalStore,
} from 'react'

/** The tree under one top `Provider`. */
export interface Root {
  /** The version on the screen. */
  committed: number
  /** The version that React last began to render. */
  rendered: number
  /** Moves the provider's state to a version, in whichever transition is being started. */
  advance(version: number): void
  /** The newest version, while that is not on the screen. Otherwise 0. */
  pending(): number
}

export const subscribers: Set<Subscriber> = /* @__PURE__ */ new Set()

/** Stands for the outcome of a read that threw. */
const FAILED = /* @__PURE__ */ Symbol()

/** While it is on, subscribers note a change and leave React alone. */
export const muting = { isOn: false, readsDropped: 0 }

/** One hook or pipeline on the screen, between its reader and React. */
export class Subscriber {
  /** The reader's `get`, as of the last commit. */
  get!: () => unknown
  notify!: () => void
  renderAgain!: () => void
  /** Whether a change may have come while it was muted. */
  missed = false
  /** The latest version whose transition is sure to render it. */
  joined = 0
  /** What the screen showed when the stores were last about to be switched under it. */
  before: unknown
  /** Whether its reader has stopped following some calls since, and needs a render to know them. */
  private needsRender = false
  /** A switch to a copy of the same state can give a new object, which must not count as a change. */
  alias: { get: () => unknown; value: unknown; shown: unknown } | undefined

  constructor(readonly root: Root) {}

  get hasJoined(): boolean {
    return this.joined > this.root.committed
  }

  /** Call inside the transition that brings `version`. */
  join(version: number): void {
    this.joined = version
    this.renderAgain()
  }

  read(get: () => unknown): unknown {
    const value = get()
    const { alias } = this
    return alias?.get === get && Object.is(alias.value, value) ? alias.shown : value
  }

  /** The value as React would get it now. */
  peek(): unknown {
    try {
      return this.read(this.get)
    } catch {
      return FAILED
    } finally {
      this.checkReads()
    }
  }

  /** Call right after its reader has run. */
  checkReads(): void {
    this.needsRender ||= muting.readsDropped !== Branch.readsDropped
    muting.readsDropped = Branch.readsDropped
  }

  noteScreen(): void {
    this.before = this.peek()
    this.needsRender = false
    // A reader does not tell of a change that a peek has already taken from it.
    this.missed = true
  }

  /** Makes the reader's present value count as the one from `before`, where that is safe. */
  keepShowing(): void {
    this.alias = undefined
    const value = this.peek()
    const shown = this.before
    if (this.needsRender || value === FAILED || shown === FAILED) return
    this.alias = { get: this.get, value, shown }
  }
}

/** `useSyncExternalStore`, for a reader whose changes may belong to a transition. */
export function useSubscriber<T>(
  root: Root,
  subscribe: (notify: () => void) => () => void,
  get: () => T,
  getOnServer?: () => T,
): T {
  const [[subscriber], setBox] = useState(() => [new Subscriber(root)] as const)
  // An alias only spares a render. A transition's render has a reader of its own.
  if (subscriber.alias?.get === get) subscriber.alias = undefined
  // A render while a transition is pending reads the version's context, and so renders again with it.
  const pending = root.pending()
  useInsertionEffect(() => {
    subscriber.get = get
    subscriber.joined = Math.max(subscriber.joined, pending)
  }, [get, pending])
  const listen = useCallback(
    (notify: () => void) => {
      subscriber.notify = notify
      subscriber.renderAgain = () => setBox([subscriber])
      subscribers.add(subscriber)
      // An effect may have started a transition between this component's render and now.
      if (root.pending() && !subscriber.hasJoined) {
        startTransition(() => {
          subscriber.join(root.pending())
          root.advance(root.pending())
        })
      }
      const stop = subscribe(() => {
        if (!muting.isOn) return notify()
        subscriber.missed = true
        subscriber.checkReads()
      })
      return () => {
        subscribers.delete(subscriber)
        stop()
      }
    },
    [subscribe],
  )
  const read = useCallback(() => subscriber.read(get) as T, [get])
  return useSyncExternalStore(listen, read, getOnServer)
}
