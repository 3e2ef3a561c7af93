import { computed } from '@preact/signals-core'
import { sameData } from '../../../data/equality.js'
import type { Dictionary } from '../../../data/kinds.js'
import type { AnyStore } from '../../../model/types/index.js'
import { viewOf } from '../../../state/read/view.js'
import { snapshotOf, takeSnapshot } from '../../../state/snapshot/snapshot.js'
import { SnapshotMark } from '../../../state/tree/identity.js'
import type { Node, Tree } from '../../../state/tree/node.js'
import { draftOf } from '../../../state/write/draft.js'
import { apply, transact } from '../../../state/write/transaction.js'
import { rollBack, transaction } from '../../../state/write/undo-log.js'
import { STORE, isStore } from '../../../store/brand.js'
import { interception, type Call } from '../../../store/dispatcher.js'
import type { Runtime } from '../../../store/runtime.js'
import { runtimeOf, runtimes } from '../../../store/source.js'
import { replaying } from '../../../store/thunks/cancel-token.js'
import { dropped } from '../selection.js'
import { carryOver } from './carry-over.js'
import { copyStore, linkMade, nodesMade } from './store-copy.js'

const open = /* @__PURE__ */ new Set<Branch>()
let withholding = false

/**
 * Every store as it would be without the actions that are withheld from now on. It copies a store
 * just before the first of them, and runs all other actions on that copy too.
 */
export class Branch {
  private readonly trees = new Map<Runtime, Tree>()
  private readonly copies = new WeakMap<Node, Node>()

  /** @param onAction Hears that an action has run both in a store and on this branch. */
  constructor(private readonly onAction: () => void) {
    open.add(this)
    interception.around = Branch.withLiveArgs
  }

  /** Runs `run`, whose actions reach the stores but no open branch. */
  static withhold<T>(run: () => T): T {
    const outer = withholding
    withholding = true
    try {
      return run()
    } finally {
      withholding = outer
    }
  }

  /**
   * Returns a function that gives a stand-in for each store, for readers to render from.
   * @param current Gives the branch to show, or nothing for the stores themselves. It is tracked.
   */
  static show(current: () => Branch | undefined): (store: AnyStore) => AnyStore {
    return standIns((runtime) => {
      const branch = current()
      return branch?.differs(runtime) ? branch.treeOf(runtime) : runtime.tree
    })
  }

  /** Moves when a reader has let go of what it followed, and counts on its component to read again. */
  static get readsDropped(): number {
    return dropped.count
  }

  /** Whether nothing has been withheld from it. */
  get isEmpty(): boolean {
    return !this.trees.size
  }

  close(): void {
    open.delete(this)
    if (!open.size) interception.around = undefined
  }

  /** A snapshot that is current in one version stands, as an argument, for its object in all. */
  private static withLiveArgs(runtime: Runtime, call: Call, commit: () => boolean): boolean {
    const { args } = call
    const given = [...args]
    given.forEach((arg, index) => {
      const node = SnapshotMark.sourceOf(arg)
      if (node?.tree !== runtime.tree || node.dead) return
      const versions = [node, ...Array.from(open, ({ copies }) => copies.get(node))]
      if (versions.some((each) => each?.snapshot === arg)) args[index] = viewOf(node).proxy
    })
    try {
      return Branch.around(runtime, call, commit)
    } finally {
      Object.assign(args, given)
    }
  }

  private static around(runtime: Runtime, call: Call, commit: () => boolean): boolean {
    if (withholding) for (const branch of open) branch.treeOf(runtime)
    const branches = withholding ? [] : [...open].filter(({ trees }) => trees.has(runtime))
    if (!branches.length) return commit()

    const { root } = runtime.tree
    const before = takeSnapshot(root) as Dictionary
    const turn = transaction.id + 1
    const changed = commit()
    const carry = (draft: Dictionary): void =>
      carryOver(draft, before, takeSnapshot(root) as Dictionary)
    for (const branch of branches)
      Branch.repeat(branch, runtime, call, carry, nodesMade(root, turn))
    return changed
  }

  /**
   * Runs an action here that has run in the store.
   * @param carry Writes its result into a draft, in place of running it.
   */
  private static repeat(
    branch: Branch,
    runtime: Runtime,
    call: Call,
    carry: (draft: Dictionary) => void,
    made: Node[],
  ): void {
    const tree = branch.treeOf(runtime)
    const turn = transaction.id + 1
    const draft = (): Dictionary => draftOf(tree.root).proxy as Dictionary
    const run = (): unknown => {
      rollBack(0)
      apply(branch.copies.get(call.node)!, call.recipe, call.args, call.type)
      return snapshotOf(draft())
    }
    replaying.depth++
    try {
      transact(tree, () => {
        // A row with a random id must show with the id that it has in the store.
        if (isRepeatable(runtime, call) && (made.length ? sameData(run(), run()) : run())) return
        rollBack(0)
        carry(draft())
      })
      linkMade(nodesMade(tree.root, turn), made)
    } catch {
      // It needs what was withheld, such as a new row, so it shows when that does.
    } finally {
      replaying.depth--
    }
    branch.onAction()
  }

  private readonly showNeed = standIns((runtime) => this.treeOf(runtime))

  private treeOf(runtime: Runtime): Tree {
    const { trees } = this
    const show = (need: unknown): unknown => (isStore(need) ? this.showNeed(need) : need)
    if (!trees.has(runtime)) trees.set(runtime, copyStore(runtime, this.copies, show))
    return trees.get(runtime)!
  }

  /** Whether a store has a copy here, or needs one that has. */
  private differs(runtime: Runtime, seen = new Set<Runtime>()): boolean {
    if (seen.has(runtime)) return false
    seen.add(runtime)
    return this.trees.has(runtime) || runtime.needed.some((need) => this.differs(need, seen))
  }
}

/** A load or a plug-in's action keeps books of its own, so only its result is carried over. */
function isRepeatable({ root }: Runtime, { type, loaded }: Call): boolean {
  const [slice, name] = root.locate(type)
  const isNamed = slice.partsOf('action').some(({ key }) => key === name)
  return !loaded && (isNamed || /^(set[^a-z]|(update|reset|optimistically)$)/.test(name))
}

/** Gives each store a lasting stand-in, whose state is that of the tree that `treeFor` picks. */
function standIns(treeFor: (runtime: Runtime) => Tree): (store: AnyStore) => AnyStore {
  const known = new WeakMap<AnyStore, AnyStore>()
  return (store) => {
    if (!known.has(store)) {
      const runtime = runtimeOf(store)
      const state = computed(() => viewOf(treeFor(runtime).root).proxy)
      const standIn: AnyStore = Object.create(store, {
        [STORE]: { get: () => standIn },
        state: { get: () => state.value },
        snapshot: { value: () => snapshotOf(state.value) },
      })
      runtimes.set(standIn, runtime)
      known.set(store, standIn)
    }
    return known.get(store)!
  }
}
