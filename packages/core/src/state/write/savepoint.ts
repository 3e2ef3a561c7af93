import { shallowCopy } from '../../data/copy.js'
import { ARRAY, MAP, kindOf } from '../../data/kinds.js'
import { isLoose } from '../tree/identity.js'
import { SLOTS, getSlot } from '../tree/node.js'
import { THOROUGH, backUp, isSmall, restore, type Backups } from './plain/backup.js'
import { overlay } from './plain/overlay.js'
import { rollBack, transaction } from './undo-log.js'

/** The first nested actions back up all that was assigned; later ones, what is small in a short log. */
const FEW_WRITES = 32

/** Counts the nested actions of the transaction. */
let count = 0

/** The plain data that the innermost nested action assigned itself, or has backed up. */
let covered: Set<unknown> | undefined
/** How to take back what nested actions did to plain data. The undo log has only the nodes. */
const undoSteps: (() => unknown)[] = []
const overlays = new Map<object, object>()

/** Runs part of the transaction under way. If it throws, only its own writes are undone. */
export function savepoint(run: () => void): void {
  const { writes } = transaction
  const [logged, steps, outer] = [writes.length, undoSteps.length, covered]
  covered = new Set()
  if (!count++) transaction.cleanups.push(() => (count = 0))
  const most = count > THOROUGH ? FEW_WRITES : Infinity
  try {
    // These may be edited through a variable, without being read from the draft.
    for (const { node, key, span, added } of logged <= most ? writes : []) {
      if (span) added?.slice(0, most).forEach(undoable)
      else undoable(getSlot(node, key))
    }
    run()
  } catch (error) {
    while (undoSteps.length > steps) undoSteps.pop()!()
    rollBack(logged)
    throw error
  } finally {
    covered = outer
    if (!outer) undoSteps.length = 0
  }
}

/** What a nested action assigns goes when it fails, and so needs no backup. */
export function noteAssigned(value: unknown): void {
  if (covered && isLoose(value) && !overlays.has(value)) covered.add(value)
}

/** Plain data in the state, as a nested action gets it: in such a way that its edits can be undone. */
export function undoable(value: unknown): unknown {
  if (!covered || covered.has(value) || !isLoose(value)) return value
  const isWhole = (): boolean => count <= THOROUGH || isSmall(value) || !Object.isExtensible(value)
  if (!overlays.has(value) && isWhole()) {
    covered.add(value)
    const backups: Backups = new Map()
    backUp(value, backups)
    undoSteps.push(() => restore(backups))
    return value
  }
  // A loop of nested actions would copy large data over and over.
  if (!overlays.size) transaction.cleanups.push(() => overlays.clear())
  if (!overlays.has(value)) {
    const proxy = overlay(value, undoable, (key) => (noteWrite(value, key), value))
    overlays.set(value, proxy).set(proxy, proxy)
  }
  return overlays.get(value)
}

function noteWrite(container: object, key: unknown): void {
  // An overlay is covered once its whole container is backed up.
  const proxy = overlays.get(container)
  if (!covered || covered.has(proxy)) return
  const kind = kindOf(container)
  if (key === SLOTS || (kind === ARRAY && key === 'length')) {
    const backups: Backups = new Map()
    // A collection's iterators hand out its values as they are.
    if (kind >= MAP) backUp(container, backups)
    else backups.set(container, shallowCopy(container, kind))
    covered.add(proxy)
    undoSteps.push(() => restore(backups))
  } else if (kind >= MAP) {
    const map = container as Map<unknown, unknown>
    const [had, before] = [map.has(key), map.get?.(key)]
    undoSteps.push(() => (had ? map.set?.(key, before) : map.delete(key)))
  } else {
    const { length } = container as unknown[]
    const before = Object.getOwnPropertyDescriptor(container, key as string)
    undoSteps.push(() => {
      if (before) Object.defineProperty(container, key as string, before)
      else if (kind === ARRAY) (container as unknown[]).length = length
      else Reflect.deleteProperty(container, key as string)
    })
  }
}
