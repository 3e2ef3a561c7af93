import { computed, signal } from '@preact/signals-core'
import { MAP, OBJECT, type Dictionary } from '../../data/kinds.js'
import { handlerOf } from '../tree/identity.js'
import { ABSENT, Node, getSlot } from '../tree/node.js'
import { ping } from '../write/publish.js'
import { transaction } from '../write/undo-log.js'
import { FOLLOW, type Lookup } from './results.js'
import { dropSignal, exact, noteRead, signalAt, track } from './tracking.js'
import { toKey, viewOf, type View } from './view.js'

/**
 * For each matched key, a `Map` node outside the tree whose only entry is that key's value. Asking
 * whether it has a value makes the reader depend on that value alone, in any binding.
 */
const indexes = /* @__PURE__ */ new WeakMap<Node, Map<PropertyKey, Node>>()

function entryFor(node: Node, key: PropertyKey): unknown {
  const slot = getSlot(node, key)
  return slot === ABSENT ? undefined : slot
}

function indexOf(node: Node, key: PropertyKey): Node {
  let byKey = indexes.get(node)
  if (!byKey) {
    indexes.set(node, (byKey = new Map()))
    node.onPublish = (changed) => moveEntry(node, changed as PropertyKey)
  }
  let index = byKey.get(key)
  if (!index)
    byKey.set(key, (index = new Node(node.tree, MAP, new Map([[entryFor(node, key), true]]))))
  return index
}

function moveEntry(node: Node, key: PropertyKey): void {
  const index = indexes.get(node)!.get(key)
  if (!index) return
  const entries = index.data as Map<unknown, unknown>
  const [before] = entries.keys()
  const after = entryFor(node, key)
  entries.clear()
  entries.set(after, true)
  ping(index, before)
  ping(index, after)
}

/** So many readers get a plain signal each. Past that, their values are like any missing keys. */
const PLAIN_SIGNALS = 16_384

/** The values whose signals have lost their last subscriber. React often takes one up again at once. */
const idle = /* @__PURE__ */ new WeakMap<Node, Set<unknown>>()
const MOST_IDLE = 256

/** Gives a value a signal, which goes some time after its last subscriber. */
function addSignal(index: Node, entry: unknown): void {
  if (signalAt(index, entry)) return
  const unwatched = idle.get(index) ?? new Set()
  idle.set(index, unwatched)
  if (unwatched.size > MOST_IDLE) {
    for (const each of unwatched) {
      const source = signalAt(index, each)
      dropSignal(index, each)
      // A reader that has no subscriber may still hold it, and must now ask for a new one.
      if (source) source.value = -1
    }
    unwatched.clear()
  }
  const signals = (index.signals ??= new Map())
  if (signals.size >= PLAIN_SIGNALS) return
  const options = {
    watched: () => void unwatched.delete(entry),
    unwatched: () => void unwatched.add(entry),
  }
  signals.set(entry, signal(0, options))
}

/** No commit tells of a computed value, so each reader gets a comparison of its own. */
function compare(view: View, key: PropertyKey, value: unknown): boolean {
  const state = viewOf(view.node).proxy as Dictionary
  const committed = computed(() => track(() => state[key] === toKey(value)))
  return view.computed({ committed, read: () => committed.value }) as boolean
}

/**
 * `state[key] === value`, for a reader that reruns only when the answer flips. Selecting one of
 * 10,000 rows then reruns two.
 *
 * @example
 * const selected = useSelector(table, (s) => matches(s, 'selected', row.id))
 */
export function matches<State extends object, Key extends keyof State>(
  state: State,
  key: Key,
  value: State[Key],
): boolean {
  const view = handlerOf(state) as View | undefined
  if (!view) {
    const follow = (state as Dictionary)[FOLLOW] as Lookup | undefined
    return follow ? (follow(matches, key, value) as boolean) : state[key] === value
  }
  const { node } = view
  if (transaction.tree) return state[key] === value
  if (node.kind !== OBJECT || node.model?.computed.has(key)) return compare(view, key, value)
  const name = typeof key === 'number' ? `${key}` : key
  noteRead(node, name)
  const index = indexOf(node, name)
  const asked = handlerOf(value)?.node ?? value
  if (exact) addSignal(index, asked)
  const entry = view.handlerFor(index).slot(asked)
  return entry !== ABSENT && !Number.isNaN(value)
}
