import type { Data } from '../../data/records.js'
import { applyChange, type Change } from '../replay/change.js'

export type Direction = 'undo' | 'redo'

/** The state on the far side of an action, or of a group of them. */
interface Step {
  /** Later steps have higher ids. */
  readonly id: number
  readonly state: Data
  /** What skipped actions did since, which must survive the way back to `state`. */
  readonly skipped: readonly Change[]
}

/** Steps, the nearest first. Stacks share their tails, so a longer one costs no more to extend. */
type Stack = { readonly step: Step; readonly rest: Stack; readonly size: number } | undefined

/** An immutable value, so that an earlier one can be taken up again. */
export type History = Readonly<Partial<Record<Direction, Stack>>>

/** What a commit means to the history. A step with the id of the latest one joins it. */
export type Move =
  | { readonly kind: 'load' | 'skip' }
  | { readonly kind: 'step' | Direction; readonly id: number }

export const EMPTY: History = {}

/** The state that the undo or redo of a step leads to, if that step is still there to take. */
export function destination(history: History, direction: Direction, id: number): Data | undefined {
  const step = history[direction]?.step
  // After a withdrawal, an action that had changed nothing may stand where the withdrawn step did.
  if (!step || (direction === 'undo' ? step.id < id : step.id !== id)) return undefined
  return step.skipped.reduce((state, change) => applyChange(change, state).value, step.state)
}

/** The history after a commit that changed the state, or that was an undo or a redo. */
export function advance(history: History, move: Move, before: Data, after: Data): History {
  const { undo, redo } = history
  if (!('id' in move)) {
    // A step from before a load would wipe out what was loaded.
    if (move.kind === 'load') return EMPTY
    return {
      undo: withSkipped(undo, [{ before, after }]),
      redo: withSkipped(redo, [{ before, after }]),
    }
  }
  const step = { id: move.id, state: before, skipped: [] }
  if (move.kind === 'step') return { undo: undo?.step.id === move.id ? undo : push(undo, step) }
  const taken = history[move.kind]!
  const left = withSkipped(taken.rest, taken.step.skipped)
  return move.kind === 'undo'
    ? { undo: left, redo: push(redo, step) }
    : { undo: push(undo, step), redo: left }
}

function push(rest: Stack, step: Step): Stack {
  return { step, rest, size: (rest?.size ?? 0) + 1 }
}

/** The steps that pass a test, which is also told how many are nearer. */
export function filterSteps(stack: Stack, keep: (step: Step, index: number) => boolean): Stack {
  const steps: Step[] = []
  for (; stack; stack = stack.rest) steps.push(stack.step)
  return steps.filter(keep).reduceRight<Stack>(push, undefined)
}

/** Only the nearest step hears of skipped changes. It hands them on when it is taken. */
function withSkipped(stack: Stack, changes: Step['skipped']): Stack {
  if (!stack || !changes.length) return stack
  const { step, rest } = stack
  const skipped = [...step.skipped]
  for (const { before, after } of changes) {
    // An unbroken run of skipped actions is one change, however long it gets.
    skipped.push({
      before: skipped.at(-1)?.after === before ? skipped.pop()!.before : before,
      after,
    })
  }
  return push(rest, { ...step, skipped })
}
