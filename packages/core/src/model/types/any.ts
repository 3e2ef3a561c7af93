import type { StoreEvent } from './events.js'
import type { ThunkKey } from './thunks.js'

/** Any model at all. Use it as a constraint: `<M extends AnyModel>(model: M) => …`. */
export interface AnyModel {
  readonly name: string
  readonly '~types': { store: AnyStore; patch: unknown; deps: unknown; input: unknown[] }
}

/** What every store has, whatever its model. */
export interface AnyStore {
  /** The model's name. */
  readonly name: string
  readonly state: object
  readonly actions: object
  readonly status: object
  /** The reactive status of a thunk by its dotted name: for one of its keys, or else for all. */
  statusOf(name: never, key?: ThunkKey): unknown
  /** The reactive count of thunk runs under way. */
  readonly pending: number
  snapshot(): object
  subscribe(listener: () => void): () => void
  /** Hears every action and thunk event, for logs and tests. Returns an unsubscribe function. */
  observe(observer: (event: StoreEvent) => void): () => void
  /** Resolves when no thunk is running and any load of saved state that has begun is over. */
  settled(): Promise<void>
  /** Hot reload: takes new logic and new keys, and keeps the state, subscribers and `actions`. */
  reconfigure(model: AnyModel): void
  /** Stops effects and listeners, cancels thunks and saves what is unsaved. State stays readable. */
  dispose(): void
}
