import { effect, untracked } from '@preact/signals-core'
import { sameItems, shallowEqual } from '../../data/equality.js'
import type { AnyStore } from '../../model/types/index.js'
import { track } from '../../state/read/tracking.js'
import { viewOf, type View } from '../../state/read/view.js'
import { readSnapshot, toSnapshots } from '../../state/snapshot/snapshot.js'
import { copyIn, handlerOf } from '../../state/tree/identity.js'
import { Node } from '../../state/tree/node.js'
import { createRowKeys, keyOfObject, linked, nodeBehind, toRows } from '../row-keys.js'
import type { Reader } from './selection.js'

/** One row of a keyed list, and the reader of its data. It stays the same while that is edited. */
export interface Row extends Reader<unknown> {
  readonly key: string
  /** A selector of the same snapshot, for a render that shows a copy of the store. */
  readonly select: (state: never) => unknown
}

/** The rows of a list, in a class so that a selector's result is not turned into snapshots. */
class RowList {
  constructor(readonly rows: readonly Row[]) {}
}

const stateRows = /* @__PURE__ */ new WeakMap<Node, Row>()

/** A mounted model has computed values too. Any other row needs no proxy. */
function snapshotOfRow(node: Node): unknown {
  return node.model ? toSnapshots(viewOf(node).proxy) : readSnapshot(node)
}

function rowOf(node: Node): Row {
  let row = stateRows.get(node)
  if (!row) {
    const get = (): unknown => snapshotOfRow(node)
    const subscribe = (notify: () => void): (() => void) => {
      let runs = 0
      return effect(() => void (track(get), runs++ && untracked(notify)))
    }
    const select = (state: never): unknown =>
      snapshotOfRow(copyIn(linked(handlerOf(state)!.node.tree), node)!)
    stateRows.set(node, (row = { key: keyOfObject(node), get, subscribe, select }))
  }
  return row
}

function fixedRow(key: string, value: unknown): Row {
  return { key, get: () => value, select: () => value, subscribe: () => () => {} }
}

/**
 * Turns a selector of a list into one of its keyed rows, with the comparison that goes with it.
 * It follows which rows there are, and not what they hold: each row has a selector for that.
 */
export function selectRows(
  select: (state: never, store: never) => unknown,
): [
  selector: (state: never, store: AnyStore) => { readonly rows: readonly Row[] },
  equals: (a: { readonly rows: readonly Row[] }, b: { readonly rows: readonly Row[] }) => boolean,
] {
  /** The rows that are no objects of the state, kept for as long as their data is equal. */
  let others = new Map<string, Row>()

  function selector(state: never, store: AnyStore): RowList {
    const list = toRows(store.name, select(state, store as never))
    const slots = (handlerOf(list) as View | undefined)?.slots()
    // The usual case needs no proxies, and has no row twice.
    if (slots?.every((slot) => slot instanceof Node)) {
      return new RowList(slots.map((slot) => rowOf(nodeBehind(slot)!)))
    }
    const keyOf = createRowKeys()
    const earlier = others
    others = new Map()
    return new RowList(
      Array.from(list, (item) => {
        const key = keyOf(item)
        const live = handlerOf(item) && rowOf(nodeBehind(item)!)
        if (live && live.key === key) return live
        const value = toSnapshots(item)
        const kept = earlier.get(key)
        const isSame = kept && shallowEqual(kept.get(), value)
        const row = isSame ? kept : fixedRow(key, value)
        others.set(key, row)
        return row
      }),
    )
  }

  return [selector, (a, b) => sameItems(a.rows, b.rows)]
}
