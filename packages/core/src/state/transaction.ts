import { DuettoError } from '../errors.js'
import { draftOf, merge, toArgument } from './draft.js'
import { journal, netWrites, rollBack, uncommitted } from './journal.js'
import type { Node, Tree } from './node.js'
import { publish } from './publish.js'
import { settle } from './settle.js'
import { OBJECT, isPromise, kindOf, type Dictionary } from './values.js'

/** The body of an action. */
export type Recipe = (draft: never, ...args: never[]) => unknown

/** Runs a recipe on a node's draft, inside a transaction. */
export function apply(node: Node, recipe: Recipe, args: unknown[], name: string): void {
  const { attempts } = journal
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
  if (attempts === journal.attempts && kindOf(result) === OBJECT) merge(node, result as Dictionary)
}

/** Runs part of the transaction under way. If it throws, only its own writes are undone. */
export function savepoint(run: () => void): void {
  const { length } = journal.writes
  journal.ordered = undefined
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
  journal.tree = tree
  journal.turn++
  try {
    run()
    if (journal.writes.length) for (const check of checks) check()
    // This also throws if preact has had enough of a runaway, while there is time to roll back.
    uncommitted.value = journal.turn
    return journal.writes.length > 0 && commit(tree)
  } catch (error) {
    rollBack(0)
    uncommitted.value = journal.turn
    throw error
  } finally {
    end()
  }
}

function commit(tree: Tree): boolean {
  const changes = netWrites()
  if (journal.structural) settle(changes)
  let changed = false
  for (const change of changes) changed = publish(change) || changed
  if (changed) tree.version.value = journal.turn
  return changed
}

function end(): void {
  journal.tree = journal.ordered = undefined
  journal.structural = false
  journal.writes = []
  journal.turn++
  while (journal.cleanups.length) journal.cleanups.pop()!()
}
