import { signal } from '@preact/signals-core'
import { shallowEqual } from '../../data/equality.js'
import type { Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Plugin } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { restore, type Host } from '../host.js'

/** The options of `undoable`. */
export interface UndoOptions<State = Record<string, unknown>> {
  /** Undoes only these keys. An action that changes none of them is no step. */
  pick?: readonly (keyof State & string)[]
  /** How many steps are kept. The default is 100. */
  limit?: number
}

/** What `undoable` adds to `state`. */
export interface UndoComputed {
  /** Whether there is a step to take back. */
  readonly canUndo: boolean
  /** Whether there is an undone step to apply again. */
  readonly canRedo: boolean
}

/** What `undoable` adds to `actions`. */
export interface UndoActions {
  /** Takes back the latest step, if there is one. */
  undo(): void
  /** Applies the latest undone step again, if there is one. */
  redo(): void
}

/** The state on the far side of an action, and that action's type. */
interface Step {
  readonly state: Data
  readonly type: string
}

type History = Record<Direction, Step[]>
type Direction = 'undo' | 'redo'

function emptyHistory(): History {
  return { undo: [], redo: [] }
}

function setUp(host: Host, { pick, limit = 100 }: UndoOptions) {
  if (!(limit >= 0) || (pick && !Array.isArray(pick))) {
    throw new DuettoError(
      host.name,
      "undoable() got a bad option. Write undoable({ pick: ['items'], limit: 100 }).",
    )
  }
  const read = (): Data => {
    if (!pick) return host.snapshot()
    const keys = pick.filter((key) => Object.hasOwn(host.state, key))
    return Object.fromEntries(keys.map((key) => [key, snapshotOf(host.state[key])]))
  }
  const typeOf = (name: string): string => [...host.path, name].join('.')
  const canUndo = signal(false)
  const canRedo = signal(false)
  let present = read()
  let history = emptyHistory()
  /** Actions that run again after a load make no steps, but an undo among them needs some. */
  let replayed = emptyHistory()
  /** The undo or redo that the next commit is. */
  let travelling: Direction | undefined

  host.onCommit(({ type, args, changed, loaded }) => {
    // An undo that a check refused, or that ran inside another action, is not this commit.
    const direction = travelling && type === typeOf(travelling) ? travelling : undefined
    travelling = undefined
    if (!changed && !direction && !loaded) return
    const previous = present
    present = read()
    const moved = !shallowEqual(previous, present)
    const steps = loaded ? replayed : history

    // A step from before a load would wipe out what was loaded.
    if (loaded && moved) history = emptyHistory()
    if (loaded && !args.length && /(^|\.)load$/.test(type)) {
      replayed = emptyHistory()
    } else if (direction) {
      const step = steps[direction].pop()!
      steps[direction === 'undo' ? 'redo' : 'undo'].push({ state: previous, type: step.type })
    } else if (moved) {
      if (steps.undo.push({ state: previous, type }) > limit) steps.undo.shift()
      steps.redo = []
    }
    canUndo.value = history.undo.length > 0
    canRedo.value = history.redo.length > 0
  })

  function travel(direction: Direction): void {
    const { type } = history[direction].at(-1) ?? {}
    if (type === undefined) return
    let first = true
    host.update((draft) => {
      travelling = undefined
      const step = (first ? history : replayed)[direction].at(-1)
      first = false
      if (step?.type !== type) return
      restore(draft, read(), step.state)
      travelling = direction
    }, direction)
  }

  return {
    computed: { canUndo: () => canUndo.value, canRedo: () => canRedo.value },
    actions: { undo: () => travel('undo'), redo: () => travel('redo') },
  }
}

/**
 * Adds `actions.undo()`, `actions.redo()`, `state.canUndo` and `state.canRedo`. One action is one
 * step.
 *
 * @example
 * const notes = model('notes', { items: [] as Note[] }).with(undoable({ limit: 50 }))
 */
export function undoable<State extends object = object>(
  options: UndoOptions<NoInfer<State>> = {},
): Plugin<State, UndoComputed, UndoActions> {
  return plugin<Data>().setup('undoable', (host) => setUp(host, options as UndoOptions)) as never
}
