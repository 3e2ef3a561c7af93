import type { Reader } from '../../bindings/rerender/selection.js'
import { createReader } from '../../bindings/rerender/store-reader.js'
import { isObject } from '../../data/kinds.js'
import type { AnyStore } from '../../model/types/index.js'
import { STORE } from '../../store/source.js'
import { evaluating } from './evaluation.js'

/** Whether a value is a store, and not a framework's view of one. */
export function isOwnStore(value: unknown): value is AnyStore {
  return isObject(value) && Object.hasOwn(value, STORE)
}

const SOURCE = Symbol()

/** A store that takes `state`, `status` and `pending` from somewhere else. */
export interface StandIn extends AnyStore {
  [SOURCE]: () => AnyStore
}

const prototypes = new WeakMap<AnyStore, object>()

function forward(key: 'state' | 'status' | 'statusOf' | 'pending'): PropertyDescriptor {
  return {
    get(this: StandIn) {
      return this[SOURCE]()[key]
    },
  }
}

export function standInFor(store: AnyStore, source: () => AnyStore): StandIn {
  let prototype = prototypes.get(store)
  if (!prototype) {
    const members = {
      state: forward('state'),
      status: forward('status'),
      statusOf: forward('statusOf'),
      pending: forward('pending'),
    }
    prototypes.set(store, (prototype = Object.create(store, members) as object))
  }
  const standIn = Object.create(prototype) as StandIn
  standIn[SOURCE] = source
  return standIn
}

/** A store as one instance's view sees it. It costs next to nothing until the view reads from it. */
export class ShownStore {
  private reader: Reader<AnyStore> | undefined
  private moment: AnyStore | undefined
  private shown: StandIn | undefined
  private notify: (() => void) | undefined
  private stop: (() => void) | undefined

  /** @param source What `store` reads from: itself, or its twin while hydrating. */
  constructor(
    readonly store: AnyStore,
    readonly source: AnyStore,
  ) {}

  /** The store as of now. Its identity changes with what has been read of it. */
  get(): AnyStore {
    let moment = this.reader?.get()
    if (this.shown && moment === this.moment) return this.shown
    this.moment = moment
    // A custom stage may close over it in `host.derive` or `host.effect`, which need it live.
    const source = (): AnyStore => (evaluating ? this.live() : (moment ??= this.begin()))
    return (this.shown = standInFor(this.store, source))
  }

  private live(): AnyStore {
    return evaluating!.inputs.hydrating ? this.source : this.store
  }

  private begin(): AnyStore {
    this.reader = createReader(this.source)
    this.follow(this.notify)
    return (this.moment = this.reader.get())
  }

  /** Calls `notify` at each change from now on, or with `undefined`, stops. */
  follow(notify: (() => void) | undefined): void {
    this.stop?.()
    this.notify = notify
    this.stop = notify && this.reader?.subscribe(notify)
  }
}
