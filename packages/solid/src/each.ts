import { shallowEqual, type Source, type StateOf, type StoreOf } from 'duetto'
import { keyRows } from 'duetto/adapter'
import { For, createComponent, createMemo, untrack, type Component } from 'solid-js'
import type { View } from './compat.js'
import { useSource } from './context.js'
import { forward } from './forward.js'
import { follow, toReactive, useTrackedStore } from './binding.js'

/** The props of `Each`. */
export interface EachProps<M extends Source, Item> {
  /** A model or a store. */
  of: M
  /** Gives the list: a part of the state, a filtered one or a computed one. */
  select: (state: StateOf<M>, store: StoreOf<M>) => readonly Item[] | null | undefined
  /** Shown while the list is empty. */
  fallback?: View
  /** Renders one row, once. The row is live: read it in JSX, and don't destructure it. */
  children: (row: Item) => View
}

/** A row that a computed value makes anew each time is followed, so that its view can stay. */
function followRow(read: () => unknown): unknown {
  let last = untrack(read) as object
  if (!last || !shallowEqual(last, { ...last })) return last
  const current = createMemo(() => {
    const row = (read() ?? last) as object
    return shallowEqual(last, row) ? last : (last = row)
  })
  return forward(current)
}

/**
 * Renders a list whose rows are keyed by their identity in the store. Editing a row updates that
 * row alone, and not the list.
 *
 * @example
 * <Each of={todos} select={(s) => s.items}>{(item) => <li>{item.title}</li>}</Each>
 */
export function Each<M extends Source, Item>(props: EachProps<M, Item>): View {
  const store = createMemo(() => {
    const source = props.of
    return untrack(() => useTrackedStore(useSource(source)))
  })
  const list = createMemo(() => {
    const from = store()
    const { select } = props
    const selected = follow(() => select(from.state as StateOf<M>, from as StoreOf<M>))
    return keyRows(from.name, toReactive(selected))
  })
  return createComponent(For as Component<object>, {
    get each() {
      return list().items
    },
    get fallback() {
      return props.fallback
    },
    children(item: unknown) {
      const row = typeof item === 'string' ? followRow(() => list().rows.get(item)) : item
      return props.children(row as Item)
    },
  })
}
