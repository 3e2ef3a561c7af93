import type { AnyStore, Source, StateOf, StoreOf } from 'duetto'
import { SelectionReader, hydrationStore, selectRows, type Reader, type Row } from 'duetto/adapter'
import {
  createElement,
  useContext,
  useMemo,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react'
import { ScopeContext, useSource, type Concurrency } from './context.js'
import { useReader, useSelector } from './hooks.js'

/** The props of `Each`. */
export interface EachProps<M extends Source, Item> {
  /** A model or a store. */
  of: M
  /** Gives the list: a part of the state, a filtered one or a computed one. */
  select: (state: StateOf<M>, store: StoreOf<M>) => readonly Item[] | null | undefined
  /** Shown while the list is empty. */
  fallback?: ReactNode
  /** Renders one row, as a component of its own, so it may call hooks. */
  children: (row: Item) => ReactNode
}

interface RowProps {
  readonly store: AnyStore
  readonly row: Row
  readonly render: (row: never) => ReactNode
  readonly concurrency: Concurrency | undefined
}

// A row reads no context, since React visits every sibling of an edited one, and checks its contexts.

function EachRow({ store, row, render }: RowProps): ReactNode {
  const getHydrating = (): unknown => row.select(hydrationStore(store).state as never)
  return render(useSyncExternalStore(row.subscribe, row.get, getHydrating) as never)
}

function ConcurrentRow({ store, row, render, concurrency }: RowProps): ReactNode {
  const read = (from: AnyStore): Reader<unknown> =>
    new SelectionReader().read(from, row.select, Object.is)
  return render(useReader(store, read, [store, row], concurrency) as never)
}

/**
 * Renders a list whose rows are keyed by their identity in the store. Editing a row renders that
 * row alone, and not the list.
 *
 * @example
 * <Each of={todos} select={(s) => s.items}>{(item) => <li>{item.title}</li>}</Each>
 */
export function Each<M extends Source, Item>({
  of,
  select,
  fallback,
  children: render,
}: EachProps<M, Item>): ReactNode {
  const store = useSource(of)
  const concurrency = useContext(ScopeContext)?.concurrency
  const type = concurrency ? ConcurrentRow : EachRow
  const [selector, equals] = useMemo(() => selectRows(select), [select])
  const { rows } = useSelector(store, selector as never, equals)
  // React passes over an element that it has already seen.
  const elements = useMemo(() => new WeakMap<Row, ReactElement>(), [store, render])
  if (!rows.length) return fallback ?? null
  return rows.map((row) => {
    let element = elements.get(row)
    if (!element)
      elements.set(
        row,
        (element = createElement(type, { key: row.key, store, row, render, concurrency })),
      )
    return element
  })
}
