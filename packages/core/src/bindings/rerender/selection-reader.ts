import { computed } from '@preact/signals-core'
import { DuettoError } from '../../errors.js'
import type { AnyStore } from '../../model/types/index.js'
import { track } from '../../state/read/tracking.js'
import { watch } from '../../state/read/watch.js'
import { runtimeOf } from '../../store/source.js'
import { sameForRender } from '../compare.js'
import { Lookups } from './lookups.js'
import { NOTHING, readForRender, sourceOf, type Reader } from './selection.js'

/**
 * Reads selections for one component, whose selector may be new at each render. A result that is
 * equal to the last one keeps its identity, whichever selector gave it.
 */
export class SelectionReader {
  private last: unknown = NOTHING
  /** Made for the first result that can hold a look-up. */
  private lookups: Lookups | undefined
  private notify: (() => void) | undefined

  read<T>(
    store: AnyStore,
    selector: (state: never, store: never) => T,
    equals: (a: T, b: T) => boolean = sameForRender,
  ): Reader<T> {
    const { name } = runtimeOf(store).tree
    if (typeof selector !== 'function') {
      throw new DuettoError(name, 'A selector must be a function: (state) => value.')
    }
    const from = sourceOf(store)
    const select = (): T => selector(from.state as never, from as never)
    const source = computed(() => track(() => readForRender(select)))
    let checked: unknown = NOTHING
    let result: unknown
    let shown: unknown
    let generation: number | undefined

    return {
      get: () => {
        const value = source.peek()
        if (this.lookups?.isStale()) this.lookups.clear()
        if (!Object.is(value, checked)) {
          result = this.keep(value as T, equals ?? sameForRender)
          checked = value
        } else if (generation === this.lookups?.generation) {
          return shown as T
        }
        if (Object(result) === result) (this.lookups ??= new Lookups()).follow(this.notify)
        generation = this.lookups?.generation
        return (shown = this.lookups ? this.lookups.bind(result) : result) as T
      },
      subscribe: (notify) => {
        const stop = watch(source, notify)
        this.follow(notify)
        return () => {
          stop()
          this.follow(undefined)
        }
      },
    }
  }

  private follow(notify: (() => void) | undefined): void {
    this.notify = notify
    this.lookups?.follow(notify)
  }

  private keep<T>(value: T, equals: (a: T, b: T) => boolean): unknown {
    if (this.last !== NOTHING && equals(this.last as T, value)) return this.last
    this.lookups?.clear()
    return (this.last = value)
  }
}
