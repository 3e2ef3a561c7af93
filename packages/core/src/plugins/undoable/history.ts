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

/** An immutable value, so that an earlier one can be taken up again. */
export type History = Readonly<Record<Direction, readonly Step[]>>

/** What a commit means to the history. A step with the id of the latest one joins it. */
export type Move =
  | { readonly kind: 'load' | 'skip' }
  | { readonly kind: 'step' | Direction; readonly id: number }

export const EMPTY: History = { undo: [], redo: [] }

/** The state that the undo or redo of a step leads to, if that step is still there to take. */
export function destination(history: History, direction: Direction, id: number): Data | undefined {
  const step = history[direction].at(-1)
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
  if (move.kind === 'step') {
    return { undo: undo.at(-1)?.id === move.id ? undo : [...undo, step], redo: [] }
  }
  const from = history[move.kind]
  const left = withSkipped(from.slice(0, -1), from.at(-1)!.skipped)
  return move.kind === 'undo'
    ? { undo: left, redo: [...redo, step] }
    : { undo: [...undo, step], redo: left }
}

/** Only the nearest step hears of skipped changes. It hands them on when it is taken. */
function withSkipped(steps: readonly Step[], changes: Step['skipped']): readonly Step[] {
  const step = steps.at(-1)
  if (!step || !changes.length) return steps
  const skipped = [...step.skipped]
  for (const { before, after } of changes) {
    // An unbroken run of skipped actions is one change, however long it gets.
    skipped.push({
      before: skipped.at(-1)?.after === before ? skipped.pop()!.before : before,
      after,
    })
  }
  return [...steps.slice(0, -1), { ...step, skipped }]
}
