import { batch, signal } from '@preact/signals-core'
import { sameData, shallowEqual } from '../../data/equality.js'
import { filterKeys, type Data } from '../../data/records.js'
import { DuettoError } from '../../errors.js'
import { plugin } from '../../model/model.js'
import type { Commit, Plugin } from '../../model/types/index.js'
import { snapshotOf } from '../../state/snapshot/snapshot.js'
import { stateAt, withStateAt, type Host } from '../host.js'
import { checkKeys } from '../keys.js'
import { followersOf, type Rewrite } from '../replay/followers.js'
import { restore } from '../replay/restore.js'
import {
  EMPTY,
  advance,
  destination,
  filterSteps,
  type Direction,
  type History,
  type Move,
} from './history.js'

/** An action, as `group` and `skip` see it. */
export interface UndoEvent {
  /** The dotted path within the store, such as `'cart.add'`. */
  readonly type: string
  readonly args: readonly unknown[]
}

/** The options of `undoable`. */
export interface UndoOptions<State = Record<string, unknown>> {
  /** Undoes only these keys. An action that changes none of them is no step. */
  pick?: readonly (keyof State & string)[]
  /** How many steps are kept. The default is 100. */
  limit?: number
  /** Consecutive actions that give the same key, other than `undefined`, form one step. */
  group?: (event: UndoEvent) => unknown
  /** A longer pause, in milliseconds, ends a group. The default is 1,000. */
  pause?: number
  /** Picks actions that are no step, and whose changes survive undo and redo. */
  skip?: (event: UndoEvent) => boolean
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
  undo: {
    (): void
    /** Ends the open group, so that the next action starts a step. */
    endStep(): void
    /** Forgets all history. */
    clear(): void
  }
  /** Applies the latest undone step again, if there is one. */
  redo(): void
}

/** What is needed to go through a commit again, when the past is rewritten. */
interface Mark {
  /** The history before it. */
  history: History
  readonly id: number
  /** Not known yet for a commit that changed nothing. */
  move?: Move
}

function checkOptions(host: Host, { pick, limit = 0, pause = 0, group, skip }: UndoOptions): void {
  const areFunctions = [group, skip].every((each) => !each || typeof each === 'function')
  if (!(limit >= 0 && pause >= 0 && areFunctions) || (pick && !Array.isArray(pick))) {
    throw new DuettoError(
      host.name,
      "undoable() got a bad option. Write undoable({ pick: ['items'], limit: 100, group: (event) => event.type, pause: 1000 }).",
    )
  }
  checkKeys(host, 'undoable', { pick })
}

function setUp(host: Host, options: UndoOptions) {
  checkOptions(host, options)
  const { pick, limit = 100, pause = 1000, group, skip } = options
  const followers = followersOf(host)
  const marks = new WeakMap<Commit, Mark>()
  const canUndo = signal(false)
  const canRedo = signal(false)
  let present = read()
  let history = EMPTY
  /** Actions that a plug-in runs again after its load make no steps, but an undo among them needs some. */
  let replayed = EMPTY
  let count = 0
  /** Steps up to this id have been forgotten. */
  let cleared = 0
  let open: { key: unknown; id: number; time: number } | undefined
  /** The undo or redo that the next commit is. */
  let travelling: Move | undefined

  function read(): Data {
    if (!pick) return host.snapshot()
    const keys = pick.filter((key) => Object.hasOwn(host.state, key))
    return Object.fromEntries(keys.map((key) => [key, snapshotOf(host.state[key])]))
  }

  function show({ undo, redo }: History): void {
    if (undo && undo.size > limit) undo = filterSteps(undo, (_, index) => index + 1 <= limit)
    history = { undo, redo }
    canUndo.value = !!undo
    canRedo.value = !!redo
  }

  /** An option that throws is reported, and the action is a step like any other. */
  function ask(option: UndoOptions['group'], { type, args }: Commit): unknown {
    try {
      return option?.({ type, args })
    } catch (error) {
      return host.report(error, 'plugin')
    }
  }

  function classify(commit: Commit, id: number): Move {
    // A resource's answer follows from a step, such as turning the page, which must stay undoable.
    if (commit.loaded) return { kind: /(^|\.)answer$/.test(commit.type) ? 'skip' : 'load' }
    return ask(skip, commit) ? { kind: 'skip' } : { kind: 'step', id }
  }

  /** Gives the id of the step that an action belongs to. */
  function join(commit: Commit, id: number): number {
    const key = ask(group, commit)
    const time = Date.now()
    if (open && Object.is(key, open.key) && time - open.time <= pause) id = open.id
    open = key === undefined ? undefined : { key, id, time }
    return id
  }

  host.onCommit((commit) => {
    // An undo that a check refused, or that ran inside another action, is not this commit.
    const own = travelling && commit.type === [...host.path, travelling.kind].join('.')
    let move = own ? travelling : undefined
    travelling = undefined
    const before = present
    const after = commit.changed ? read() : before
    const moved = !shallowEqual(before, after)
    if (moved) present = after
    const mark: Mark = { history, id: ++count }
    marks.set(commit, mark)
    if (followers.rewriting) {
      if (moved && commit.loaded) clear()
    } else if (commit.original) {
      const first = marks.get(commit.original)?.move
      move ??= moved ? (first?.kind === 'step' ? first : { kind: 'skip' }) : undefined
      if (move) replayed = advance(replayed, move, before, present)
      // To the history itself, it is a load.
      if (moved) clear()
    } else if (moved || move) {
      replayed = EMPTY
      move ??= classify(commit, mark.id)
      if (move.kind === 'step') move = { kind: 'step', id: join(commit, mark.id) }
      else if (move.kind !== 'skip') endStep()
      show(advance(history, (mark.move = move), before, present))
    }
  })

  function rewind(first: Commit): Rewrite {
    let past = marks.get(first)?.history ?? EMPTY
    const histories = new Map<Mark, History>()
    const isPicked = (key: string): boolean => !pick || pick.includes(key)
    const partOf = (root: Data): Data => filterKeys(stateAt(root, host.path), isPicked)
    const travelOf = ({ move }: Partial<Mark> = {}) =>
      move?.kind === 'undo' || move?.kind === 'redo'
        ? { to: destination(past, move.kind, move.id) }
        : undefined
    return {
      repeat(commit, root) {
        const travel = travelOf(marks.get(commit))
        if (!travel?.to) return travel && root
        const state = stateAt(root, host.path)
        const stays = (key: string): boolean => !isPicked(key) || Object.hasOwn(travel.to!, key)
        return withStateAt(root, host.path, { ...filterKeys(state, stays), ...travel.to })
      },
      record(commit, from, to) {
        const mark = marks.get(commit)
        if (!mark) return
        histories.set(mark, past)
        const [before, after] = [partOf(from), partOf(to)]
        const travel = travelOf(mark)
        if (travel ? !travel.to : sameData(before, after)) return
        past = advance(past, (mark.move ??= classify(commit, mark.id)), before, after)
      },
      finish() {
        for (const [mark, earlier] of histories) mark.history = earlier
        const isKept = ({ id }: { id: number }): boolean => id > cleared
        show({ undo: filterSteps(past.undo, isKept), redo: filterSteps(past.redo, isKept) })
      },
    }
  }
  followers.all.push({ rewind })

  function travel(kind: Direction): void {
    const id = history[kind]?.step.id
    if (id === undefined) return
    let runs = 0
    host.update((draft) => {
      const state = destination(runs++ ? replayed : history, kind, id)
      if (!state) return
      restore(draft, read(), state)
      travelling = { kind, id }
    }, kind)
  }

  function endStep(): void {
    open = undefined
  }

  function clear(): void {
    endStep()
    cleared = count
    show(EMPTY)
  }

  return {
    computed: { canUndo: () => canUndo.value, canRedo: () => canRedo.value },
    actions: {
      undo: Object.assign(() => travel('undo'), { endStep, clear: () => batch(clear) }),
      redo: () => travel('redo'),
    },
  }
}

/**
 * Adds `actions.undo()`, `actions.redo()`, `state.canUndo` and `state.canRedo`. One action is one
 * step, unless `group` or `skip` says otherwise.
 *
 * @example
 * const notes = model('notes', { items: [] as Note[] }).with(undoable({ limit: 50 }))
 */
export function undoable<State extends object = object>(
  options: UndoOptions<NoInfer<State>> = {},
): Plugin<State, UndoComputed, UndoActions> {
  return plugin<Data>().setup('undoable', (host) => setUp(host, options as UndoOptions)) as never
}
