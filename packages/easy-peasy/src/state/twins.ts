import { untracked } from '@preact/signals-core'
import { snapshotOf } from 'duetto'
import { isLive } from 'duetto/adapter'
import { sameData } from '../../../core/src/data/equality.js'
import { ARRAY, SET, kindOf } from '../../../core/src/data/kinds.js'
import { getKey, keysOf, replaceObjects, sameContents, shallowCopy } from './containers.js'
import { isIntact, receiptOf } from './stored.js'

/**
 * Pairs each container of the state with its snapshot in the native store, so that a row is still
 * the same row when it crosses from one to the other. A pair counts only while both are equal.
 */
export class Twins {
  private readonly states = new WeakMap<object, object>()
  private readonly snapshots = new WeakMap<object, object>()
  /** Pairing waits until something crosses. */
  isStale = true

  constructor(private readonly roots: () => [snapshot: object, state: object]) {}

  /** The state that a live object or a snapshot stands for. */
  stateFor(value: object): object | undefined {
    this.refresh()
    const snapshot = isLive(value) ? untracked(() => snapshotOf(value)) : value
    const state = this.states.get(snapshot)
    return state && sameData(state, snapshot) ? state : undefined
  }

  /** A computed value, with snapshots in place of the state in it. */
  toNative(value: unknown, seen: Map<unknown, unknown> = new Map()): unknown {
    const kind = kindOf(value)
    if (!kind || kind === SET) return value
    if (seen.has(value)) return seen.get(value)
    this.refresh()
    const snapshot = this.snapshots.get(value as object)
    if (snapshot && sameData(value, snapshot)) return snapshot
    seen.set(value, value)
    const copy = shallowCopy(value as object, kind)
    replaceObjects(copy, kind, (part) => this.toNative(part, seen))
    if (!sameContents(copy, value as object, kind)) seen.set(value, copy)
    return seen.get(value)
  }

  private refresh(): void {
    if (!this.isStale) return
    this.isStale = false
    this.pair(...untracked(this.roots))
  }

  private pair(snapshot: object, state: object): void {
    const kind = this.states.get(snapshot) !== state && kindOf(state)
    if (!kind || kind !== kindOf(snapshot)) return
    this.states.set(snapshot, state)
    this.snapshots.set(state, snapshot)
    if (kind === ARRAY) {
      // The native store has not seen a list being sorted in place.
      const isCurrent = isIntact(state, kind) || sameData(state, snapshot)
      const items = isCurrent ? (state as object[]) : receiptOf(state)?.contents
      items?.forEach((item, at) => this.pair((snapshot as object[])[at]!, item as object))
    } else if (kind !== SET) {
      for (const key of keysOf(state, kind)) {
        this.pair(getKey(snapshot, kind, key) as object, getKey(state, kind, key) as object)
      }
    }
  }
}
