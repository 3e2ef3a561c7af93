import { computed, signal, untracked, type ReadonlySignal } from '@preact/signals-core'
import { batch } from 'duetto'
import { copyData } from '../../../core/src/data/copy.js'
import { OBJECT, isObject } from '../../../core/src/data/kinds.js'
import { isData, own, type Data } from '../../../core/src/data/records.js'
import { membersOf, typeOf, type Blueprint, type Member, type Slice } from '../model/blueprint.js'
import { valueAt, type Path } from '../objects.js'
import type { AnyAction } from '../types/members.js'
import { Cell, bump } from './cells.js'
import { Native } from './native.js'
import type { Selectable } from './reader.js'
import { markStored } from './stored.js'
import { Transaction } from './transaction.js'
import { Views } from './views.js'

/** The action whose payload becomes the whole state. */
export const REPLACE_STATE = '@action.ePRS'

type Handler = Member<'action' | 'actionOn' | 'thunkStages'>

/** A state on its way to being published. */
interface Next {
  data: Data
  /** Something was edited in place, so identity does not tell what has changed. */
  isEdited: boolean
  /** An action may have changed an instance, which no draft records. */
  hasHiddenChanges?: boolean
}

/**
 * An easy-peasy model's state, and the actions that change it. It is plain, unfrozen data that
 * actions copy on write, because easy-peasy apps hold on to it, edit it and pass it back.
 */
export class StoreState implements Selectable {
  /** The whole state, without computed values. */
  data: Data = {}
  readonly cell: Cell = new Cell(undefined)
  blueprint!: Blueprint
  private readonly views = new Views()
  /** For each slice, a signal of its state under `undefined`, and one for each computed value. */
  private readonly signals = new WeakMap<Slice, Map<unknown, ReadonlySignal<unknown>>>()
  /** Counts changes of model, after which the signals above are those of other slices. */
  private readonly models = signal(0)
  private handlers = new Map<string, Handler>()
  private reducers: Member<'reducer'>[] = []
  private nativeCopy: Native | undefined
  private readonly pending = new Set<Promise<unknown>>()

  constructor(
    readonly name: string,
    blueprint: Blueprint,
    state: Data,
    private readonly disableImmer = false,
  ) {
    markStored(this.data, OBJECT)
    // It may be the state of another store, which an edit to this one must not reach.
    this.reconfigure(blueprint, copyData(state) as Data)
  }

  get root(): Slice {
    return this.blueprint.root
  }

  /** The same state as a Duetto store. An app that never asks for it does not pay for it. */
  get native(): Native['store'] {
    if (!this.nativeCopy) {
      this.nativeCopy = new Native(this, (state) => this.publish(this.replaced(state), false))
      for (const work of this.pending) this.nativeCopy.waitFor(work)
    }
    return this.nativeCopy.store
  }

  getState(): unknown {
    this.cell.depend()
    return this.views.of(this.root, this.data)
  }

  /** One slice of `getState()`. */
  stateOf(slice: Slice): unknown {
    return this.remember(slice, undefined, () => {
      if (slice.readsStore) return valueAt(this.getState(), slice.path)
      let [cell, value]: [Cell, unknown] = [this.cell, this.data]
      for (const key of slice.path) {
        value = isData(value) ? own(value, key) : undefined
        cell = cell.field(key, value)
      }
      cell.depend()
      return this.views.of(slice, value)
    })
  }

  computedOf(slice: Slice, key: string): unknown {
    return this.remember(slice, key, () => (this.stateOf(slice) as Data)[key])
  }

  private remember(slice: Slice, key: string | undefined, read: () => unknown): unknown {
    void this.models.value
    let signals = this.signals.get(slice)
    if (!signals) this.signals.set(slice, (signals = new Map()))
    if (!signals.has(key)) signals.set(key, computed(read))
    return signals.get(key)!.value
  }

  stateAt(path: Path): unknown {
    return valueAt(this.getState(), path)
  }

  /** Holds the `settled()` of each scope that lists the store. */
  waitFor(work: PromiseLike<unknown>): void {
    const promise = Promise.resolve(work)
    if (this.nativeCopy) return this.nativeCopy.waitFor(promise)
    const forget = (): boolean => this.pending.delete(promise)
    this.pending.add(promise)
    promise.then(forget, forget)
  }

  /** The same logic, with a state of its own. */
  fork(state: Data): StoreState {
    return new StoreState(this.name, this.blueprint, state, this.disableImmer)
  }

  reconfigure(blueprint: Blueprint, state: Data): void {
    const transaction = this.begin(blueprint.root, this.data)
    // Copies of the slices, in case a key of one has become a computed value.
    transaction.assign([], withFreshSlices(blueprint.root, state))
    const data = transaction.commit()
    const handlers = membersOf(blueprint, 'action', 'actionOn', 'thunkStages')
    this.blueprint = blueprint
    this.handlers = new Map(handlers.map((member) => [typeOf(member), member]))
    this.reducers = membersOf(blueprint, 'reducer')
    batch(() => {
      this.publish({ data, isEdited: true })
      bump(this.models)
    })
  }

  /** Makes the state equal to `state`. What is the same already notifies nobody. */
  replace(state: unknown): void {
    this.publish(this.replaced(state))
  }

  private replaced(state: unknown): Next {
    const next = { data: this.data, isEdited: false }
    this.change(next, (transaction) => transaction.assign([], state))
    return next
  }

  /** Brings into `data` what the app has written to `getState()`. Returns whether there was any. */
  keepEdits(): boolean {
    const found = this.views.keepEdits(this.root, this.data)
    if (found) this.views.forget()
    return found
  }

  /** Runs an action's handler and then every `reducer()`. If one throws, nothing changes. */
  apply(action: AnyAction): void {
    const { type, payload } = action
    const handler = this.handlers.get(type)
    if (!handler && !this.reducers.length && type !== REPLACE_STATE) return
    const next = { data: this.data, isEdited: this.keepEdits() }
    if (handler) this.change(next, (it) => this.handle(it, handler, payload), payload)
    else if (type === REPLACE_STATE) this.change(next, (it) => it.assign([], payload))
    for (const { reduce, parent, path } of this.reducers) {
      if (!isData(valueAt(next.data, parent))) continue
      const before = valueAt(next.data, path)
      const after = reduce(before, action)
      if (after !== before) this.change(next, (it) => it.assign(path, after))
    }
    this.publish(next)
  }

  private begin(root: Slice, data: Data): Transaction {
    return new Transaction(this.name, root, data, this.views, this.nativeCopy?.twins)
  }

  private change(next: Next, recipe: (transaction: Transaction) => void, payload?: unknown): void {
    const transaction = this.begin(this.root, next.data)
    recipe(transaction)
    next.data = transaction.commit(payload)
    next.isEdited ||= transaction.foundEdits
    next.hasHiddenChanges ||= transaction.hasHiddenChanges
  }

  private handle(transaction: Transaction, member: Handler, payload: unknown): void {
    const { parent } = member
    if (member['~kind'] === 'thunkStages') {
      const stages = transaction.draftAt(member.path) as Data
      transaction.assign(member.path, { ...stages, ...(payload as Data) })
    } else if (member.config?.immer ?? !this.disableImmer) {
      const draft = transaction.draftAt(parent)
      const result = member.handler(draft, payload)
      if (result === draft || !isData(result)) return
      // `(state) => (state.user = user)` returns an object, and does not mean it as the new state.
      if (!parent.length || !transaction.writes) transaction.assign(parent, result)
    } else {
      transaction.assign(parent, member.handler(this.stateAt(parent), payload))
    }
  }

  private publish({ data, isEdited, hasHiddenChanges }: Next, updatesNative = true): void {
    if (data === this.data && !isEdited) return
    batch(() => {
      const before = isEdited ? undefined : this.data
      // First, because the native store can refuse.
      if (updatesNative) untracked(() => this.nativeCopy?.follow(data, before))
      this.data = data
      if (this.nativeCopy) this.nativeCopy.twins.isStale = true
      if (isEdited) this.views.forget()
      else if (hasHiddenChanges) this.views.forgetInputs()
      else return this.cell.update(data)
      this.cell.reset(data)
    })
  }
}

function withFreshSlices(slice: Slice, state: unknown): unknown {
  if (!slice.derives || !isObject(state)) return state
  const parts = Object.entries(state).map(([key, part]) => {
    const child = slice.children.get(key)
    return [key, child ? withFreshSlices(child, part) : part]
  })
  return Object.fromEntries(parts)
}
