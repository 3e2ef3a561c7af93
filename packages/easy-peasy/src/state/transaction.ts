import { DuettoError } from 'duetto'
import { OBJECT, isDate } from '../../../core/src/data/kinds.js'
import { isData, own, type Data } from '../../../core/src/data/records.js'
import { emptySlice, type Slice } from '../model/blueprint.js'
import { valueAt, type Path } from '../objects.js'
import { isInstance } from './containers.js'
import { Draft, type DraftOwner } from './draft.js'
import { Finalizer, current } from './finalize.js'
import { receiptOf, markStored } from './stored.js'
import type { Twins } from './twins.js'
import { Views } from './views.js'

/** One change of the state, through drafts. The state that it starts from stays as it is. */
export class Transaction implements DraftOwner {
  writes = 0
  private isOver = false
  /** The root stands in a holder, so that it is replaced as any other part is. */
  private readonly holder: Draft
  private readonly finalizer: Finalizer
  /** The computed values that were worked out since the last write. */
  private readonly results = new Map<unknown, unknown>()
  /** The dates that the action was given, with their times then. */
  private dates: Map<Date, number> | undefined
  private gaveInstance = false

  constructor(
    private readonly name: string,
    private readonly root: Slice,
    private readonly before: Data,
    private readonly views: Views,
    readonly twins: Twins | undefined,
  ) {
    const holder = { state: before }
    markStored(holder, OBJECT)
    const slice = { ...emptySlice([]), children: new Map([['state', root]]) }
    this.holder = new Draft(this, holder, OBJECT, slice)
    this.finalizer = new Finalizer(name, twins)
  }

  /** Whether the app was found to have edited state in place. Known after `commit`. */
  get foundEdits(): boolean {
    return this.finalizer.edits > 0
  }

  /** Whether the action may have changed an instance, which leaves no trace. */
  get hasHiddenChanges(): boolean {
    return this.gaveInstance || this.finalizer.metInstance
  }

  noteUndrafted(value: object): void {
    if (!isDate(value)) this.gaveInstance ||= isInstance(value)
    else if (!this.dates?.has(value)) (this.dates ??= new Map()).set(value, +value)
  }

  draftAt(path: Path): unknown {
    return valueAt(this.holder.read('state'), path)
  }

  assign(path: Path, value: unknown): void {
    if (path.length) (this.draftAt(path.slice(0, -1)) as Data)[path.at(-1)!] = value
    else this.holder.write('state', this.withSlices(value))
  }

  /** A whole state may leave out a slice, but computed values need an object to stand in. */
  private withSlices(state: unknown): Data {
    if (!isData(state)) {
      throw new DuettoError(
        this.name,
        `The whole state was set to ${String(state)}. Return an object from the action or reducer.`,
      )
    }
    const missing = [...this.root.children].filter(([key, it]) => it.derives && !(key in state))
    if (!missing.length) return state
    return { ...state, ...Object.fromEntries(missing.map(([key, it]) => [key, skeletonOf(it)])) }
  }

  /** @param payload What the handler was given. It may have edited state that it found there. */
  commit(payload?: unknown): Data {
    const { finalizer } = this
    const next = (finalizer.finish(this.holder) as { state: Data }).state
    const parts = isData(payload) && !receiptOf(payload) ? Object.values(payload) : [payload]
    for (const part of parts) if (receiptOf(part)) finalizer.check(part)
    for (const [date, time] of this.dates ?? []) if (!Object.is(+date, time)) finalizer.edits++
    this.isOver = true
    this.checkSlice(this.root, next, this.before)
    if (!this.foundEdits || next !== this.before) return next
    const renewed = { ...next }
    markStored(renewed, OBJECT, next)
    return renewed
  }

  private checkSlice(slice: Slice, state: unknown, before: unknown): void {
    if (state === before) return
    if (!isData(state)) {
      throw new DuettoError(
        this.name,
        `"${slice.path.join('.')}" has computed values, so it must stay an object. Reset its keys, or use removeModel.`,
      )
    }
    for (const [key, child] of slice.children) {
      if (child.derives) this.checkSlice(child, own(state, key), valueAt(before, [key]))
    }
  }

  allowWrite(): void {
    if (this.isOver) {
      throw new DuettoError(
        this.name,
        "An action's state was changed after the action had ended. Do async work in a thunk.",
      )
    }
    this.writes++
    if (this.results.size) this.results.clear()
  }

  snapshot(draft: object): unknown {
    return current(draft)
  }

  computed(slice: Slice, key: string, local: object): unknown {
    const id = JSON.stringify([slice.path, key])
    if (!this.results.has(id)) this.results.set(id, this.compute(slice, key, local))
    return this.results.get(id)
  }

  private compute(slice: Slice, key: string, local: object): unknown {
    const root = this.draftAt([])
    const state = this.writes
      ? new Views().of(this.root, current(root))
      : this.views.of(this.root, this.before)
    const plain = valueAt(state, [...slice.path, key])
    if (Object(plain) !== plain) return plain
    // Once more from the drafts, so that `state.byId(id).done = true` edits the row.
    const { resolvers, compute } = slice.computeds.get(key)!
    try {
      return compute(...(resolvers?.map((pick) => pick(local, root)) ?? [local]))
    } catch {
      // It needs plain data, as structuredClone does.
      return plain
    }
  }
}

function skeletonOf({ children }: Slice): Data {
  const slices = [...children].filter(([, child]) => child.derives)
  return Object.fromEntries(slices.map(([key, child]) => [key, skeletonOf(child)]))
}
