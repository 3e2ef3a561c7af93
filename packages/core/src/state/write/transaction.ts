import { OBJECT, isPromise, kindOf, type Dictionary } from '../../data/kinds.js'
import { DuettoError } from '../../errors.js'
import type { Node, Tree } from '../tree/node.js'
import { draftOf, merge, toArgument } from './draft.js'
import { normalize } from './normalize.js'
import { publish } from './publish.js'
import { transaction, netWrites, rollBack, uncommitted } from './undo-log.js'

/** The body of an action. */
export type Recipe = (draft: never, ...args: never[]) => unknown

/** Runs a recipe on a node's draft, inside a transaction. */
export function apply(node: Node, recipe: Recipe, args: unknown[], name: string): void {
  const { attempts } = transaction
  const result = recipe(draftOf(node).proxy as never, ...(args.map(toArgument) as never[]))
  if (result === undefined) return
  if (isPromise(result)) {
    // Its later writes will fail, and this error already says why.
    result.then(undefined, () => {})
    throw new DuettoError(
      node.tree.name,
      `The action "${name}" returned a promise. Actions are synchronous: move it to .thunks().`,
    )
  }
  if (attempts === transaction.attempts && kindOf(result) === OBJECT)
    merge(node, result as Dictionary)
}

/** Runs part of the transaction under way. If it throws, only its own writes are undone. */
export function savepoint(run: () => void): void {
  const { length } = transaction.writes
  transaction.ordered = undefined
  try {
    run()
  } catch (error) {
    rollBack(length)
    throw error
  }
}

/**
 * Runs `run` as a transaction, and returns whether the state changed. No signal of the state
 * moves until the commit, so a rollback is seen by nobody. Call it inside a `batch`.
 */
export function transact(
  tree: Tree,
  run: () => void,
  checks: readonly (() => unknown)[] = [],
): boolean {
  transaction.tree = tree
  transaction.turn++
  try {
    run()
    if (transaction.writes.length) for (const check of checks) check()
    // This also throws if preact has had enough of a runaway, while there is time to roll back.
    uncommitted.value = transaction.turn
    return transaction.writes.length > 0 && commit(tree)
  } catch (error) {
    rollBack(0)
    uncommitted.value = transaction.turn
    throw error
  } finally {
    end()
  }
}

function commit(tree: Tree): boolean {
  const changes = netWrites()
  if (transaction.structural) normalize(changes)
  tree.onCommit?.(changes)
  let changed = false
  for (const change of changes) changed = publish(change) || changed
  if (changed) tree.version.value = transaction.turn
  return changed
}

function end(): void {
  transaction.tree = transaction.ordered = undefined
  transaction.structural = false
  transaction.writes = []
  transaction.turn++
  while (transaction.cleanups.length) transaction.cleanups.pop()!()
}
