import { OBJECT, isPromise, kindOf, type Dictionary } from '../../data/kinds.js'
import { DEV, advice } from '../../dev.js'
import { DuettoError } from '../../errors.js'
import { handlerOf, nodeOf } from '../tree/identity.js'
import { getSlot, type Node, type Tree } from '../tree/node.js'
import { withConstructor } from './constructor.js'
import { isFrozenWrite } from './draft-arrays.js'
import { draftOf, merge, toArgument } from './draft.js'
import { netWrites } from './net-writes.js'
import { normalize } from './normalize.js'
import { publish } from './publish.js'
import { rollBack, transaction, uncommitted } from './undo-log.js'

export { savepoint } from './savepoint.js'

/** The body of an action. */
export type Recipe = (draft: never, ...args: never[]) => unknown

/** Runs a recipe on a node's draft, inside a transaction. */
export function apply(node: Node, recipe: Recipe, args: unknown[], name: string): void {
  withConstructor(node, () => runRecipe(node, recipe, args, name))
}

function runRecipe(node: Node, recipe: Recipe, args: unknown[], name: string): void {
  const { attempts } = transaction
  const draft = draftOf(node)
  const given = args.map(toArgument)
  let result: unknown
  draft.actions++
  try {
    result = recipe(draft.proxy as never, ...(given as never[]))
  } catch (cause) {
    if (!isFrozenWrite(cause)) throw cause
    const problem = `wrote to a snapshot or a frozen object. ${advice(`Find it in the draft, by its id. (${cause})`) ?? ''}`
    throw actionError(node, name, problem, { cause })
  } finally {
    draft.actions--
  }
  if (result === undefined) return
  if (isPromise(result)) {
    // Its later writes will fail, and this error already says why.
    result.then(undefined, () => {})
    throw actionError(
      node,
      name,
      'returned a promise. Move it to .thunks().',
      advice('Actions are synchronous.'),
    )
  }
  if (kindOf(result) !== OBJECT) return
  const returned = handlerOf(result)?.node
  if (attempts !== transaction.attempts) {
    if (
      DEV &&
      process.env.NODE_ENV !== 'production' &&
      !returned &&
      isLost(node, result as Dictionary)
    ) {
      const problem = 'both wrote to its draft and returned state, which is ignored. Do only one.'
      console.warn(actionError(node, name, problem).message)
    }
  } else if (returned?.tree === node.tree && returned !== node && !given.includes(result)) {
    throw actionError(
      node,
      name,
      'returned a part of the state. Use braces.',
      advice('To merge it, return { ...part }.'),
    )
  } else {
    merge(node, result as Dictionary)
  }
}

function actionError(
  node: Node,
  name: string,
  problem: string,
  more?: ErrorOptions | string,
): Error {
  return new DuettoError(node.tree.name, `The action "${name}" ${problem}`, more)
}

/** Whether an ignored result says anything new. `(s) => (s.user = { … })` returns what it wrote. */
function isLost(node: Node, result: Dictionary): boolean {
  const isSlot = (at: Node, key: unknown, value: unknown): boolean => {
    const slot = getSlot(at, key)
    return Object.is(nodeOf(slot) ?? slot, nodeOf(value) ?? value)
  }
  const wasWritten = transaction.writes.some(
    ({ node: at, key, before }) =>
      before === result || (typeof key !== 'symbol' && isSlot(at, key, result)),
  )
  return !wasWritten && Object.keys(result).some((key) => !isSlot(node, key, result[key]))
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
  transaction.id++
  try {
    transaction.isOpen = true
    run()
    transaction.isOpen = false
    for (const guard of transaction.guards) guard()
    if (transaction.writes.length) for (const check of checks) check()
    // This also throws if preact has had enough of a runaway, while there is time to roll back.
    uncommitted.value = transaction.id
    return transaction.writes.length > 0 && commit(tree)
  } catch (error) {
    rollBack(0)
    uncommitted.value = transaction.id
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
  if (changed && tree.version) tree.version.value = transaction.id
  return changed
}

function end(): void {
  transaction.tree = undefined
  if (transaction.guards.length) transaction.guards = []
  transaction.epoch++
  transaction.revision++
  transaction.isOpen = transaction.structural = false
  // A draft that its node still held would outlive the young heap, which doubles its cost.
  for (let draft; (draft = transaction.drafts.pop());) draft.node.draft = undefined
  // Most logs have one entry, and a new list for each would cost more than the write.
  transaction.writes.pop()
  if (transaction.writes.length) transaction.writes = []
  transaction.id++
  while (transaction.cleanups.length) transaction.cleanups.pop()!()
}
