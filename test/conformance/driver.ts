import type { AnyPipeline, AnyStore, Scope, Source } from 'duetto'

/** Something that a driver has mounted. */
export interface Shown {
  text(): string
  /** How often the text has been worked out again since the mount. In React, these are renders. */
  updates(): number
  unmount(): void
}

/** A mounted pipeline. */
export interface Mounted extends Shown {
  /** The arguments as the view last got them. */
  args(): Record<string, any>
  setProps(props: object): void
  /** Calls the handler `click`, through a real event where there is a page. */
  click(): void
  /** What reached the error boundary, or with no UI, the caller. */
  readonly errors: Error[]
}

export interface MountOptions {
  props?: object
  scope?: Scope
  /** The view. */
  show?: (args: Record<string, any>) => unknown
}

/** The hooks of an adapter, with each changing value behind a function. */
export interface Hooks {
  model(source: Source): [state: any, actions: any]
  selector(source: Source, select: (state: any) => unknown): () => any
  field(source: Source, key: string): [() => any, (value: unknown) => void]
  status(source: Source, thunk: string): () => any
}

/** A list with a component for each of a store's `rows`. */
export interface Table {
  labels(): string[]
  /** Applies a change, and counts the rows that ran again and the texts that were rewritten. */
  cost(change: () => void): { rows: number; texts: number }
}

/** All that the suite knows of a runtime. Whatever is mounted is unmounted after each test. */
export interface Driver {
  /** Applies a change, and lets the runtime catch up. */
  act(change: () => unknown): void
  /** The same, for a change that takes a while. */
  settle(change: () => unknown): Promise<void>
  mount(logic: AnyPipeline, options?: MountOptions): Mounted
  /** Mounts a component that calls hooks, and returns its view. */
  mountHooks(setUp: (hooks: Hooks) => () => unknown, scope?: Scope): Shown
  mountTable(store: AnyStore): Table
}

/** The table of a driver with a page. `runs` counts how often any row has worked out its label. */
export function tableIn(container: Element, act: Driver['act'], runs: () => number): Table {
  return {
    labels: () => [...container.querySelectorAll('li')].map((row) => row.textContent),
    cost(change) {
      const before = runs()
      const observer = new MutationObserver(() => {})
      observer.observe(container, { subtree: true, childList: true, characterData: true })
      act(change)
      const texts = observer.takeRecords().filter(({ type }) => type === 'characterData').length
      observer.disconnect()
      return { rows: runs() - before, texts }
    },
  }
}
