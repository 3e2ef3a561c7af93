import { computed } from '@preact/signals-core'
import { DuettoError } from 'duetto'
import { track, watch } from 'duetto/adapter'
import { useMemo, useSyncExternalStore } from 'react'
import { TREE } from '../store/create-store.js'
import { Selection, type Selector } from '../state/selection.js'
import type { StoreState } from '../state/store-state.js'

export type Equal = (previous: never, next: never) => boolean

/** What a component keeps from one selector to the next. */
interface Subscriber {
  readonly selection: Selection
  shown?: { readonly value: unknown }
}

function treeOf(store: object): StoreState {
  if (TREE in store) return store[TREE] as StoreState
  throw new DuettoError(
    'StoreProvider',
    "The store is from another library. Make it with createStore from 'duetto/easy-peasy'.",
  )
}

function createReader(subscriber: Subscriber, selector: Selector, equal: Equal = Object.is) {
  const source = computed(() => track(() => subscriber.selection.run(selector)))
  let last: { readonly selected: unknown; readonly value: unknown } | undefined
  return {
    get(): unknown {
      const selected = source.peek()
      if (last && Object.is(last.selected, selected)) return last.value
      const { shown } = subscriber
      const isEqual = shown && equal(shown.value as never, selected as never)
      last = { selected, value: isEqual ? shown.value : selected }
      subscriber.shown = last
      return last.value
    },
    subscribe: (notify: () => void) => watch(source, notify),
  }
}

/** A selection from a store. The selector reruns only when something that it read changes. */
export function useSelection(store: object, selector: Selector, equal?: Equal): unknown {
  const tree = treeOf(store)
  if (typeof selector !== 'function' || (equal && typeof equal !== 'function')) {
    const role = typeof selector === 'function' ? 'an equality function' : 'a selector'
    throw new DuettoError(tree.name, `You must pass a function as ${role} to useStoreState.`)
  }
  const subscriber = useMemo(() => ({ selection: new Selection(tree) }), [tree])
  const { subscribe, get } = useMemo(
    () => createReader(subscriber, selector, equal || undefined),
    [subscriber, selector, equal],
  )
  return useSyncExternalStore(subscribe, get, get)
}
