import type {
  AnyModel,
  ErrorHandler,
  OptionsFor,
  Service,
  StoreEvent,
  StoreOf,
} from '../model/types/index.js'

/** The state of a scope's stores, by model name. */
export type ScopeSnapshot = Readonly<Record<string, object>>

/** The provider tree without a framework. React and Solid roots can share one. */
export interface Scope {
  /** The nearest store of a model. A missing provider is an error. */
  get<M extends AnyModel>(model: M): StoreOf<M>
  /** The nearest value of a service, or its fallback. */
  get<T>(service: Service<T>): T
  /** The state of the stores that this scope made. The `state` option takes it back. */
  snapshot(): ScopeSnapshot
  /**
   * Brings in a later `snapshot()`. Its keys replace the stores', with rows reconciled by `id`.
   * Repairs and checks run, listeners do not, and subscribers hear once.
   */
  load(snapshot: ScopeSnapshot): void
  /** The reactive count of thunk runs under way in the stores of this scope's list. */
  readonly pending: number
  /** Hears every event of the stores of this scope's list. Returns an unsubscribe function. */
  observe(listener: (event: StoreEvent & { readonly model: string }) => void): () => void
  /** A started store whose needs and `onError` are this scope's. It answers no look-up, and ends with the scope. */
  create<M extends AnyModel>(model: M, ...options: OptionsFor<NoInfer<M>>): StoreOf<M>
  /** Resolves when no store in this scope's list has a thunk or a load under way. Parents are not awaited. */
  settled(): Promise<void>
  /** Disposes the stores that this scope made, never one that it was handed. */
  dispose(): void
}

/** The options of `createScope`. */
export interface ScopeOptions {
  /** Where to look for what this scope does not provide. */
  readonly parent?: Scope | undefined
  /** Initial state by model name, as `scope.snapshot()` gives it. */
  readonly state?: ScopeSnapshot | undefined
  /** Hears the errors of this scope's stores, and of child scopes that have no handler. */
  readonly onError?: ErrorHandler | undefined
}
