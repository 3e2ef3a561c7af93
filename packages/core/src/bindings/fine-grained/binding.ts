import { computed } from '@preact/signals-core'
import {
  DERIVED,
  NESTED,
  PASSED,
  PURE,
  lookupKind,
  markLookups,
  type Lookup,
} from '../../state/read/results.js'
import { track } from '../../state/read/tracking.js'
import { translate } from '../../state/read/translate.js'
import { toKey } from '../../state/read/view.js'
import type { Tree } from '../../state/tree/node.js'
import { transaction } from '../../state/write/undo-log.js'
import { isImmutable } from '../compare.js'
import type { Run } from '../run.js'
import { Atom, Bridge, type SignalPrimitives } from './bridge.js'
import { signalViewOf, type Shared } from './signal-view.js'

/** Live state that a framework tracks with its own signals. */
export interface SignalBinding {
  /** Replaces the state objects and look-ups in a value with tracked ones, which keep their identity. */
  toReactive<T>(value: T): T
  /** Reads preact signals and live state, on behalf of the framework's current computation. */
  follow<T>(read: () => T): T
  /** Makes that computation rerun when a preact signal that `run` read changes. */
  watch(run: Run): void
  /** A signal of the framework's for any value. Once told, it changes together with the stores. */
  signal(live: () => unknown): [read: () => unknown, changed: () => void]
}

/**
 * Lets a fine-grained framework read state as it reads its own stores: through read-only proxies
 * with a stable identity, tracked at any depth. Make one per framework.
 */
export function createSignalBinding(host: SignalPrimitives): SignalBinding {
  const bridge = new Bridge(host)
  const trees = new WeakSet<Tree>()
  const lookups = new WeakMap<Lookup, Lookup>()

  function hearCommits(tree: Tree): void {
    const { onCommit } = tree
    trees.add(tree)
    tree.onCommit = (writes) => {
      onCommit?.(writes)
      bridge.held.unsent.push(writes as never)
      bridge.enqueue()
    }
  }

  function apply(lookup: Lookup, self: unknown, args: unknown[]): unknown {
    const kind = lookupKind(lookup)!
    const read = (): unknown => {
      const value = lookup.apply(self, kind === DERIVED ? args : args.map(toKey))
      markLookups(value, Math.min(kind, NESTED))
      return value
    }
    if (!host.reader() || transaction.tree) return translate(read(), shared)
    // A call is repeated to see if its result is the same, unless an argument may have been edited.
    const isRepeatable = kind === PURE && args.every(isImmutable)
    const value = isRepeatable
      ? bridge.readSignal(computed(() => track(read)))
      : bridge.follow(read)
    return translate(value, shared)
  }

  const shared: Shared = {
    bridge,
    cache: new WeakMap(),
    state(node) {
      if (host.markBatch && !trees.has(node.tree)) hearCommits(node.tree)
      return signalViewOf(node, shared).proxy
    },
    lookup(lookup) {
      if (!lookups.has(lookup)) {
        lookups.set(lookup, new Proxy(lookup, { apply }))
        markLookups(lookups.get(lookup), PASSED)
      }
      return lookups.get(lookup)!
    },
  }

  return {
    toReactive: <T>(value: T) => translate(value, shared) as T,
    follow: (read) => bridge.follow(read),
    watch: (run) => bridge.watch(run),
    signal(live) {
      const atom = new Atom(host, live)
      return [() => bridge.read(atom), () => bridge.enqueue(atom)]
    },
  }
}
