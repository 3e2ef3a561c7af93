import type { Builder } from './builder.js'
import type { AllActions, AllStatus, Data, Draft, LiveState, Mounted, Patch } from './members.js'
import type { AnyStore, Store } from './store.js'

/** An immutable description of a store. Make one with `model()`; its type is always inferred. */
export interface Model<
  in out State,
  in out Computed = {},
  in out Actions = {},
  in out Thunks = {},
  in out Deps = {},
  in out Mounts = {},
  in out Input extends unknown[] = [],
> extends Builder<'model', State, Computed, Actions, Thunks, Deps, Mounts, Input> {
  readonly name: string
  /** Exists only in the types. Read it through `StateOf`, `ActionsOf` and their like. */
  readonly '~types': {
    store: Store<State, Computed, Actions, Thunks, Mounts>
    state: LiveState<State, Computed, Mounts>
    data: Data<State, Mounts>
    draft: Draft<State, Computed, Mounts>
    patch: Patch<State, Mounts>
    actions: AllActions<State, Actions, Thunks, Mounts>
    status: AllStatus<Thunks, Mounts>
    deps: Deps & AllOf<Mounted<Mounts, 'deps'>>
    input: Input
    mounting: [] extends Input
      ? undefined
      : 'A mounted model gets no input. Give its state function a default, or use .needs().'
    listing: [] extends Input
      ? undefined
      : 'This model needs an input. List it as provide(model, { input }).'
  }
}

/** The intersection of an object's values. */
type AllOf<T> = { [K in keyof T]: (value: T[K]) => void }[keyof T] extends (
  value: infer All,
) => void
  ? All
  : never

/** Any model at all. Use it as a constraint: `<M extends AnyModel>(model: M) => …`. */
export interface AnyModel {
  readonly name: string
  readonly '~types': { store: AnyStore; patch: unknown; deps: unknown; input: unknown[] }
}

/** What `.with()` takes: members for any model whose state is a `State`. */
export interface Attachable<State, Computed, Actions, Thunks, Deps, Mounts> {
  /** Exists only in the types. */
  readonly '~requires': (state: State) => void
  /** Exists only in the types. */
  readonly '~adds': [Computed, Actions, Thunks, Deps, Mounts]
}

/** Reusable members for any model that has the keys of `State`. Add them with `.with()`. */
export interface Plugin<
  State = object,
  Computed = {},
  Actions = {},
  Thunks = {},
  Deps = {},
  Mounts = {},
>
  extends
    Builder<'plugin', State, Computed, Actions, Thunks, Deps, Mounts, []>,
    Attachable<State, Computed, Actions, Thunks, Deps, Mounts> {}
