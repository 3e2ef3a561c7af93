import type { AnyStore } from '../../model/types/index.js'
import { Lookups } from './lookups.js'
import { StoreReader } from './store-reader.js'

interface Entry {
  readonly reader: StoreReader
  shown: AnyStore
  /** The last render that was given it. */
  render: number
}

const NONE: readonly Entry[] = []

/** Reads any number of stores and look-ups for one view, under one subscription. */
export class ViewReader {
  private entries: readonly Entry[] = NONE
  private lookups: Lookups | undefined
  private notify: (() => void) | undefined
  private changes = 0
  /** Most views only pass their stores on, and then there is nothing to check. */
  private isRead = false

  /** @param live Gives a store to read directly, when the reader is not the view. */
  constructor(private readonly live: (store: AnyStore) => AnyStore | undefined) {}

  /** A store as the render with this number sees it, reading from `source`. */
  store(store: AnyStore, source: AnyStore, render: number): AnyStore {
    for (const entry of this.entries) {
      if (entry.reader.store !== store || entry.reader.source !== source) continue
      entry.render = Math.max(entry.render, render)
      return entry.shown
    }
    const reader = new StoreReader(store, source, (from) => ((this.isRead = true), this.live(from)))
    reader.follow(this.notify)
    this.entries = [...this.entries, { reader, shown: reader.get(), render }]
    return reader.get()
  }

  /** Replaces the look-ups in a value with ones whose calls are followed. */
  bind(value: unknown): unknown {
    if (Object(value) !== value) return value
    if (!this.lookups) (this.lookups = new Lookups()).follow(this.notify)
    return this.lookups.bind(value)
  }

  /** A number that moves whenever something that the view read has changed. */
  version(): number {
    for (const entry of this.isRead ? this.entries : NONE) {
      if (entry.shown !== (entry.shown = entry.reader.get())) this.changes++
    }
    if (this.lookups?.isStale()) this.lookups.clear()
    return this.changes + (this.lookups?.generation ?? 0)
  }

  /** Lets go of the stores that only renders before this one were given. */
  keepFrom(render: number): void {
    for (const entry of this.entries) {
      if (entry.render >= render) continue
      entry.reader.follow(undefined)
      this.entries = this.entries.filter((other) => other !== entry)
    }
  }

  /** Calls `notify` at each change from now on, or with `undefined`, stops. */
  follow(notify: (() => void) | undefined): void {
    this.notify = notify
    for (const { reader } of this.entries) reader.follow(notify)
    this.lookups?.follow(notify)
  }
}
