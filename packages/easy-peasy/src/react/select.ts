import { computed, type ReadonlySignal } from '@preact/signals-core'
import { DuettoError } from 'duetto'
import { track, watch } from 'duetto/adapter'
import { useRef, useSyncExternalStore } from 'react'
import { STORE_STATE } from '../store/create-store.js'
import { Selection, type Selector } from '../state/selection.js'
import type { StoreState } from '../state/store-state.js'

export type Equal = (previous: never, next: never) => boolean

const NOTHING = /* @__PURE__ */ Symbol()

function stateIn(store: object): StoreState {
  if (STORE_STATE in store) return store[STORE_STATE] as StoreState
  throw new DuettoError(
    'StoreProvider',
    "The store is from another library. Make it with createStore from 'duetto/easy-peasy'.",
  )
}

/** One selector of one component, as the external store that React subscribes to. */
class Subscription {
  /** What React was last given, which is kept for as long as the selection is equal. */
  private shown: unknown
  private selected: unknown = NOTHING
  readonly selection: Selection
  private readonly source: ReadonlySignal<unknown>

  /** @param previous The same component's, for its selector of the render before. */
  constructor(
    readonly storeState: StoreState,
    readonly selector: Selector,
    readonly equal: Equal | undefined,
    previous: Subscription | undefined,
  ) {
    const follows = previous?.storeState === storeState
    const selection = (this.selection = follows ? previous.selection : new Selection(storeState))
    this.shown = follows ? previous.shown : NOTHING
    this.source = computed(() => track(() => selection.run(selector)))
  }

  readonly get = (): unknown => {
    const selected = this.source.peek()
    if (Object.is(this.selected, selected)) return this.shown
    const { shown, equal } = this
    const isEqual = shown !== NOTHING && equal && equal(shown as never, selected as never)
    this.selected = selected
    return isEqual ? shown : (this.shown = selected)
  }

  readonly subscribe = (notify: () => void): (() => void) => watch(this.source, notify)
}

/** A selection from a store. The selector reruns only when something that it read changes. */
export function useSelection(store: object, selector: Selector, equal?: Equal): unknown {
  const storeState = stateIn(store)
  if (typeof selector !== 'function' || (equal && typeof equal !== 'function')) {
    const role = typeof selector === 'function' ? 'an equality function' : 'a selector'
    throw new DuettoError(storeState.name, `You must pass a function as ${role} to useStoreState.`)
  }
  // A cache and no more: whichever render wrote it last, each render uses its own arguments.
  const kept = useRef<Subscription>(undefined)
  let { current } = kept
  if (
    current?.storeState !== storeState ||
    current.selector !== selector ||
    current.equal !== equal
  ) {
    current = kept.current = new Subscription(storeState, selector, equal, current)
  }
  return useSyncExternalStore(current.subscribe, current.get, current.get)
}
